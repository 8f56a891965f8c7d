import { HistoryScreen } from "@/components/history/history-screen";

export const metadata = { title: "History" };

export default function HistoryPage() {
  return <HistoryScreen />;
}

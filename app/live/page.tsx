import { LiveScreen } from "@/components/live/live-screen";

export const metadata = { title: "Live" };

export default function LivePage() {
  return <LiveScreen />;
}

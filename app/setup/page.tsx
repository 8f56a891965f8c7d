import { SetupScreen } from "@/components/accounts/setup";

export const metadata = { title: "First administrator" };

export default function SetupPage() {
  return <SetupScreen />;
}

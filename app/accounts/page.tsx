import { AccountsScreen } from "@/components/accounts/accounts-screen";

export const metadata = { title: "Accounts and API" };

export default function AccountsPage() {
  return <AccountsScreen />;
}

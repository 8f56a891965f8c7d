import type { Metadata } from "next";
import { OwnOrdersScreen } from "@/components/customers/own-orders-screen";

export const metadata: Metadata = { title: "Your orders", robots: { index: false } };

export default function MyOrdersPage() {
  return <OwnOrdersScreen />;
}

import type { Metadata } from "next";
import { SupplyScreen } from "@/components/supply/supply-screen";

export const metadata: Metadata = { title: "Supply" };

export default function SupplyPage() {
  return <SupplyScreen />;
}

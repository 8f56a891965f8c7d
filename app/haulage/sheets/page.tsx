import type { Metadata } from "next";
import { SheetsScreen } from "@/components/haulage/sheets-screen";

export const metadata: Metadata = { title: "Drivers' sheets" };

export default function SheetsPage() {
  return <SheetsScreen />;
}

import type { Metadata } from "next";
import { PaperScreen } from "@/components/paper/paper-screen";

export const metadata: Metadata = { title: "Sheets" };

export default function PaperPage() {
  return <PaperScreen />;
}

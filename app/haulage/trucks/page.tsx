import type { Metadata } from "next";
import { TrucksScreen } from "@/components/haulage/records/trucks-screen";

export const metadata: Metadata = { title: "Haulage trucks" };

export default function TrucksPage() {
  return <TrucksScreen />;
}

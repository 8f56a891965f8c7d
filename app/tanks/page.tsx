import type { Metadata } from "next";
import { TanksScreen } from "@/components/tanks/tanks-screen";

export const metadata: Metadata = { title: "Tanks" };

export default function TanksPage() {
  return <TanksScreen />;
}

import type { Metadata } from "next";
import { PlansScreen } from "@/components/plans/plans-screen";

export const metadata: Metadata = { title: "Saved plans" };

export default function PlansPage() {
  return <PlansScreen />;
}

import type { Metadata } from "next";
import { HaulagePlanScreen } from "@/components/haulage/plan/plan-screen";

export const metadata: Metadata = { title: "Haulage" };

export default function HaulagePage() {
  return <HaulagePlanScreen />;
}

import type { Metadata } from "next";
import { WeekScreen } from "@/components/week/week-screen";

export const metadata: Metadata = { title: "Week" };

export default function WeekPage() {
  return <WeekScreen />;
}

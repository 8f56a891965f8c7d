import type { Metadata } from "next";
import { CarriersScreen } from "@/components/carriers/carriers-screen";

export const metadata: Metadata = { title: "Carriers" };

export default function CarriersPage() {
  return <CarriersScreen />;
}

import type { Metadata } from "next";
import { DriverScreen } from "@/components/driver/driver-screen";

export const metadata: Metadata = {
  title: "Driver",
  robots: { index: false },
  appleWebApp: { capable: true, title: "Ullage" },
};

export default function DriverPage() {
  return <DriverScreen />;
}

import type { Metadata } from "next";
import { SitesScreen } from "@/components/haulage/records/sites-screen";

export const metadata: Metadata = { title: "Haulage sites" };

export default function SitesPage() {
  return <SitesScreen />;
}

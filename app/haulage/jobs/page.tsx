import type { Metadata } from "next";
import { JobsScreen } from "@/components/haulage/records/jobs-screen";

export const metadata: Metadata = { title: "Container jobs" };

export default function JobsPage() {
  return <JobsScreen />;
}

import type { Metadata } from "next";
import { JobSheetsScreen } from "@/components/carriers/job-sheets";

export const metadata: Metadata = { title: "Job sheets" };

export default function JobSheetsPage() {
  return <JobSheetsScreen />;
}

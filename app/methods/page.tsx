import type { Metadata } from "next";
import { MethodsScreen } from "@/components/methods/methods-screen";

export const metadata: Metadata = { title: "Compare methods" };

export default function MethodsPage() {
  return <MethodsScreen />;
}

"use client";

import { Plus } from "lucide-react";
import type { ComponentProps } from "react";
import { Button } from "@/components/ui";
import { useMay } from "@/lib/client/session";

export function AddButton(props: ComponentProps<typeof Button>) {
  return useMay("fleet") && <Button variant="primary" icon={Plus} {...props} />;
}

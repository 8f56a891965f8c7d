"use client";

import { Upload } from "lucide-react";
import { useState } from "react";
import { Button } from "@/components/ui";
import { useMay } from "@/lib/client/session";
import type { Permission } from "@/lib/domain/access/roles";
import { ImportDialog } from "./import-dialog";
import type { TableProps } from "./sheet-address";

interface ImportButtonProps extends TableProps {
  label?: string;
  variant?: "primary" | "secondary";
  onImported?(): void;
}

const NEEDS: Record<string, Permission> = {
  terminals: "fleet",
  trucks: "fleet",
  drivers: "fleet",
  matrix: "admin",
  supply: "plans",
  calendar: "plans",
};

export function ImportButton({ label = "Import", variant, ...props }: ImportButtonProps) {
  const [isOpen, setOpen] = useState(false);
  if (!useMay(NEEDS[props.table] ?? "orders")) return null;
  return (
    <>
      <Button icon={Upload} variant={variant} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {isOpen && <ImportDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

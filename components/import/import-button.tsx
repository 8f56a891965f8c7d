"use client";

import { Upload } from "lucide-react";
import { useState } from "react";
import { Button } from "@/components/ui";
import { useMay } from "@/lib/client/session";
import { ImportDialog } from "./import-dialog";
import type { TableProps } from "./sheet-address";

interface ImportButtonProps extends TableProps {
  label?: string;
  variant?: "primary" | "secondary";
  onImported?(): void;
}

const FLEET_TABLES = ["terminals", "trucks", "matrix"];

export function ImportButton({ label = "Import", variant, ...props }: ImportButtonProps) {
  const [isOpen, setOpen] = useState(false);
  if (!useMay(FLEET_TABLES.includes(props.table) ? "fleet" : "orders")) return null;
  return (
    <>
      <Button icon={Upload} variant={variant} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {isOpen && <ImportDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

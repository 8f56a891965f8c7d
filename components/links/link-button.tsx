"use client";

import { QrCode } from "lucide-react";
import { useState } from "react";
import { Button } from "@/components/ui";
import { holderKey } from "@/lib/domain/links/link";
import { DriverLinkDialog } from "./link-dialog";

export function DriverLinkButton({ driver: { id, name } }: { driver: { id: string; name: string } }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button variant="ghost" icon={QrCode} onClick={() => setOpen(true)}>
        Private link
      </Button>
      {isOpen && (
        <DriverLinkDialog holder={holderKey({ kind: "driver", id })} name={name} onClose={() => setOpen(false)} />
      )}
    </>
  );
}

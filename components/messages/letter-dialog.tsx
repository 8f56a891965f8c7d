import type { ReactNode } from "react";
import { Dialog } from "@/components/ui";
import type { Letter } from "@/lib/domain/messages/channels";

interface LetterDialogProps {
  letter: Omit<Letter, "body">;
  footer?: ReactNode;
  onClose(): void;
  children: ReactNode;
}

export function LetterDialog({ letter: { subject, recipient, addresses }, ...dialog }: LetterDialogProps) {
  const others = addresses.filter((address) => address !== recipient);
  return (
    <Dialog
      title={subject}
      description={`To ${recipient}${others.length > 0 ? `: ${others.join(", ")}` : ""}`}
      {...dialog}
    />
  );
}

export function LetterText({ children }: { children: string }) {
  return <pre className="wrap-anywhere whitespace-pre-wrap rounded-lg bg-sunken p-3 font-sans">{children}</pre>;
}

import type { ReactNode } from "react";
import { Button, Dialog } from "@/components/ui";

interface FormDialogProps {
  title: string;
  description?: string;
  /** The verb on the main button. */
  action: string;
  form: { submit(): void; isBusy: boolean; notice: ReactNode };
  otherAction?: ReactNode;
  onClose(): void;
  children: ReactNode;
}

export function FormDialog({ action, form, otherAction, children, ...dialog }: FormDialogProps) {
  const footer = (
    <>
      {otherAction}
      <Button onClick={dialog.onClose}>Cancel</Button>
      <Button type="submit" variant="primary" busy={form.isBusy}>
        {action}
      </Button>
    </>
  );
  return (
    <Dialog size="sm" onSubmit={form.submit} footer={footer} {...dialog}>
      {children}
      {form.notice}
    </Dialog>
  );
}

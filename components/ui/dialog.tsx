"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import type { ReactNode } from "react";

const WIDTHS = { sm: "max-w-sm", md: "max-w-xl", lg: "max-w-3xl", xl: "max-w-6xl" };

interface DialogProps {
  /** Leave it out to show the dialog for as long as it is rendered. */
  open?: boolean;
  onClose(): void;
  title: ReactNode;
  description?: ReactNode;
  size?: keyof typeof WIDTHS;
  /** Buttons, the main one last. */
  footer?: ReactNode;
  /** Makes the dialog a form: Enter, or a `type="submit"` button in the footer, calls this. */
  onSubmit?(): void;
  children?: ReactNode;
}

export function Dialog({
  open = true,
  onClose,
  title,
  description,
  size = "md",
  footer,
  onSubmit,
  children,
}: DialogProps) {
  const body = (
    <>
      {children && (
        <div className="flex min-h-0 flex-col gap-4 overflow-y-auto px-5 pt-1 pb-5 *:shrink-0">{children}</div>
      )}
      {footer && <div className="flex flex-wrap items-center justify-end gap-2 border-t px-5 py-3">{footer}</div>}
    </>
  );
  return (
    <Radix.Root open={open} onOpenChange={(isOpen) => isOpen || onClose()}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 bg-black/40" />
        <Radix.Content
          {...(!description && { "aria-describedby": undefined })}
          // A stray click must not throw away a half-filled form.
          onInteractOutside={(event) => onSubmit && event.preventDefault()}
          className={clsx(
            "fixed inset-x-3 top-[6dvh] z-40 mx-auto flex max-h-[88dvh] flex-col rounded-xl border bg-raised shadow-float outline-none",
            WIDTHS[size],
          )}
        >
          <div className="py-4 pr-12 pl-5">
            <Radix.Title className="break-words font-semibold text-base">{title}</Radix.Title>
            {description && <Radix.Description className="mt-1 text-muted">{description}</Radix.Description>}
          </div>
          {onSubmit ? (
            <form
              className="flex min-h-0 flex-col"
              onSubmit={(event) => {
                event.preventDefault();
                event.stopPropagation();
                onSubmit();
              }}
            >
              {body}
            </form>
          ) : (
            body
          )}
          <Radix.Close
            aria-label="Close"
            className="absolute top-3.5 right-3.5 rounded-md p-1.5 text-muted hover:bg-sunken"
          >
            <X aria-hidden className="size-4" />
          </Radix.Close>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

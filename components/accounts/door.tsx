import type { ReactNode } from "react";
import { Card } from "@/components/ui";

/** The frame of the pages for someone who is not signed in. */
export function Door(props: { title: string; description?: string; footnote?: ReactNode; children: ReactNode }) {
  return (
    <div className="m-auto flex w-full max-w-sm flex-col gap-4 p-4 pb-24">
      <div className="flex flex-col items-center gap-2 text-center">
        <img src="/icon.svg" alt="" className="size-9" />
        <h1 className="font-semibold text-lg tracking-tight">{props.title}</h1>
        {props.description && <p className="text-balance text-muted">{props.description}</p>}
      </div>
      <Card>{props.children}</Card>
      {props.footnote && <p className="text-center text-muted text-xs">{props.footnote}</p>}
    </div>
  );
}

export function DoorForm({ onSubmit, children }: { onSubmit(): void; children: ReactNode }) {
  return (
    <form
      // Sent before the page's scripts have loaded, it must not put a password in the address.
      method="post"
      className="flex flex-col gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}

import clsx from "clsx";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Card, IconButton } from "@/components/ui";
import type { Board, Selection } from "./rows";

export type PanelProps = { board: Board; onSelect(selection: Selection): void };

/** Beside the grid. On a narrow screen, one that can be closed lies over the foot of it. */
export function Panel(props: { title: string; description?: string; onClose?(): void; children: ReactNode }) {
  const close = props.onClose && <IconButton icon={X} label="Close" size="sm" onClick={props.onClose} />;
  const sheet = "max-lg:fixed max-lg:inset-x-2 max-lg:bottom-2 max-lg:z-20 max-lg:max-h-[45dvh] max-lg:shadow-float";
  return (
    <Card flush title={props.title} description={props.description} actions={close} className={clsx(close && sheet)}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it. */}
      <div tabIndex={0} className="flex min-h-0 flex-col gap-3 overflow-y-auto px-4 py-3 *:shrink-0">
        {props.children}
      </div>
    </Card>
  );
}

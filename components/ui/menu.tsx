"use client";

import clsx from "clsx";
import { Check, ChevronRight, type LucideIcon } from "lucide-react";
import Link from "next/link";
import { DropdownMenu as Radix } from "radix-ui";
import type { ReactElement, ReactNode } from "react";

const CONTENT =
  "z-50 max-h-(--radix-dropdown-menu-content-available-height) min-w-44 max-w-80 overflow-y-auto rounded-lg border bg-raised p-1 shadow-float outline-none";
const ITEM =
  "flex min-h-7 cursor-pointer select-none items-center gap-2 rounded px-2 py-1 outline-none " +
  "data-disabled:cursor-default data-highlighted:bg-sunken data-disabled:opacity-45";

/** `trigger` is a `Button` or an `IconButton`. Items are only rendered while the menu is open. */
export function Menu(props: { trigger: ReactElement; align?: "start" | "end"; children: ReactNode }) {
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>{props.trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content align={props.align ?? "end"} sideOffset={4} collisionPadding={8} className={CONTENT}>
          {props.children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

interface MenuItemProps {
  icon?: LucideIcon;
  onSelect?(): void;
  /** A page to go to. With `download` or `newTab`, any address. */
  href?: string;
  download?: boolean;
  newTab?: boolean;
  /** Makes it one of a set of choices, with a tick when chosen. */
  checked?: boolean;
  /** Small text on the right, such as a shortcut. */
  hint?: ReactNode;
  danger?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

export function MenuItem({
  icon: Icon,
  href,
  download,
  newTab,
  checked,
  hint,
  danger,
  children,
  ...props
}: MenuItemProps) {
  const Anchor = download || newTab ? "a" : Link;
  const content = (
    <>
      {Icon && <Icon aria-hidden className={clsx("size-3.5 shrink-0", !danger && "text-muted")} />}
      <span className="min-w-0 flex-1">{children}</span>
      {hint && <span className="pl-3 text-muted text-xs">{hint}</span>}
      {checked && <Check aria-hidden className="size-3.5 text-accent" />}
    </>
  );
  return (
    <Radix.Item
      asChild={href !== undefined}
      {...(checked !== undefined && { role: "menuitemradio", "aria-checked": checked })}
      className={clsx(ITEM, danger && "text-bad")}
      {...props}
    >
      {href === undefined ? (
        content
      ) : (
        <Anchor href={href} download={download} target={newTab ? "_blank" : undefined}>
          {content}
        </Anchor>
      )}
    </Radix.Item>
  );
}

export function SubMenu({ icon: Icon, label, children }: { icon?: LucideIcon; label: string; children: ReactNode }) {
  return (
    <Radix.Sub>
      <Radix.SubTrigger className={ITEM}>
        {Icon && <Icon aria-hidden className="size-3.5 text-muted" />}
        <span className="flex-1">{label}</span>
        <ChevronRight aria-hidden className="size-3.5 text-muted" />
      </Radix.SubTrigger>
      <Radix.Portal>
        <Radix.SubContent collisionPadding={8} className={CONTENT}>
          {children}
        </Radix.SubContent>
      </Radix.Portal>
    </Radix.Sub>
  );
}

export function MenuLabel({ children }: { children: ReactNode }) {
  return <Radix.Label className="px-2 py-1 font-medium text-muted text-xs">{children}</Radix.Label>;
}

export function MenuSeparator() {
  return <Radix.Separator className="-mx-1 my-1 border-t" />;
}

import clsx from "clsx";
import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";
import { Tooltip } from "./tooltip";

const VARIANTS = {
  primary: "bg-accent text-on-accent hover:brightness-95",
  secondary: "border border-line-strong bg-surface text-ink hover:bg-sunken",
  ghost: "text-muted hover:bg-sunken hover:text-ink",
  danger: "bg-bad text-on-accent hover:brightness-95",
};
const SIZES = { sm: "h-6 gap-1 px-2 text-xs", md: "h-8 gap-1.5 px-3 text-sm" };
const BASE =
  "inline-flex shrink-0 items-center justify-center whitespace-nowrap rounded-md font-medium transition-colors " +
  "focus-visible:outline-offset-1 disabled:pointer-events-none disabled:opacity-45";

interface Look {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
}

/** A button's classes, for a link that should look like one. */
export const buttonClass = ({ variant = "secondary", size = "md" }: Look = {}) =>
  clsx(BASE, VARIANTS[variant], SIZES[size]);

type ButtonProps = ComponentProps<"button"> & Look & { icon?: LucideIcon; busy?: boolean };

export function Button({ variant, size, icon, busy, disabled, className, children, onClick, ...props }: ButtonProps) {
  const Icon = busy ? LoaderCircle : icon;
  return (
    <button
      type="button"
      disabled={disabled || busy}
      // A button that can be busy sends something, and the second half of a double click must not send it again.
      onClick={(event) => (busy !== undefined && event.detail > 1 ? event.preventDefault() : onClick?.(event))}
      className={clsx(buttonClass({ variant, size }), className)}
      {...props}
    >
      {Icon && <Icon aria-hidden className={clsx("size-3.5", busy && "animate-spin")} />}
      {children}
    </button>
  );
}

type IconButtonProps = ComponentProps<"button"> & Look & { icon: LucideIcon; label: string };

/** `label` is its name for screen readers and its tooltip. */
export function IconButton({ icon: Icon, label, variant = "ghost", size, className, ...props }: IconButtonProps) {
  return (
    <Tooltip content={label}>
      <button
        type="button"
        aria-label={label}
        className={clsx(BASE, VARIANTS[variant], size === "sm" ? "size-6" : "size-8", className)}
        {...props}
      >
        <Icon aria-hidden className={size === "sm" ? "size-3.5" : "size-4"} />
      </button>
    </Tooltip>
  );
}

import clsx from "clsx";
import type { ReactNode } from "react";

interface HeadedProps {
  title: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
}

export function PageHeader({ title, description, actions }: HeadedProps) {
  return (
    <div className="flex shrink-0 flex-wrap items-center gap-x-4 gap-y-2">
      <div className="min-w-0 flex-1 basis-56">
        <h1 className="font-semibold text-lg tracking-tight">{title}</h1>
        {description && <p className="text-muted">{description}</p>}
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2 print:hidden">{actions}</div>}
    </div>
  );
}

interface PageProps extends HeadedProps {
  /** A column for forms and reading. */
  narrow?: boolean;
  /** As tall as the window, for a table or a map that scrolls by itself. */
  fill?: boolean;
  children: ReactNode;
}

export function Page({ narrow, fill, children, ...header }: PageProps) {
  return (
    <div
      className={clsx(
        "mx-auto flex w-full flex-col gap-4 p-4 sm:px-6",
        narrow && "max-w-3xl",
        fill ? "min-h-0 flex-1" : "shrink-0",
      )}
    >
      <PageHeader {...header} />
      {children}
    </div>
  );
}

interface CardProps extends Partial<HeadedProps> {
  /** No padding, for a table or a map. */
  flush?: boolean;
  className?: string;
  children: ReactNode;
}

export function Card({ title, description, actions, flush, className, children }: CardProps) {
  return (
    <section className={clsx("flex min-w-0 flex-col overflow-hidden rounded-lg border bg-surface", className)}>
      {title && (
        <div className="flex flex-wrap items-center gap-2 border-b px-4 py-2.5">
          <div className="min-w-0 flex-1">
            <h2 className="font-semibold">{title}</h2>
            {description && <p className="text-muted text-xs">{description}</p>}
          </div>
          {actions}
        </div>
      )}
      <div className={clsx("flex min-h-0 flex-1 flex-col", !flush && "gap-3 p-4")}>{children}</div>
    </section>
  );
}

"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { Tooltip } from "radix-ui";
import { type ReactNode, useMemo, useState } from "react";
import { Toaster } from "sonner";
import { ConfirmHost } from "@/components/ui/confirm";
import { type Company, CompanyContext } from "./company";
import { rememberTheme, type Theme, ThemeContext } from "./theme";

/** The server is usually on this machine, so requests go out even when the browser thinks that it is offline. */
const QUERY_DEFAULTS = {
  queries: { retry: false, networkMode: "always" },
  mutations: { networkMode: "always" },
} as const;

const TOAST_STYLE = {
  fontFamily: "var(--font-sans)",
  background: "var(--color-raised)",
  color: "var(--color-ink)",
  borderColor: "var(--color-line-strong)",
};

export function Providers(props: { company: Company; theme: Theme; children: ReactNode }) {
  const [queries] = useState(() => new QueryClient({ defaultOptions: QUERY_DEFAULTS }));
  const [theme, setTheme] = useState(props.theme);
  const themeChoice = useMemo(
    () => ({
      theme,
      setTheme(chosen: Theme) {
        rememberTheme(chosen);
        setTheme(chosen);
      },
    }),
    [theme],
  );
  return (
    <QueryClientProvider client={queries}>
      <CompanyContext value={props.company}>
        <ThemeContext value={themeChoice}>
          <Tooltip.Provider delayDuration={400}>
            {props.children}
            <ConfirmHost />
            <Toaster
              theme={theme}
              position="bottom-right"
              className="print:hidden"
              toastOptions={{ style: TOAST_STYLE }}
            />
          </Tooltip.Provider>
        </ThemeContext>
      </CompanyContext>
    </QueryClientProvider>
  );
}

"use client";

import { QueryClientProvider } from "@tanstack/react-query";
import { Tooltip } from "radix-ui";
import { type ReactNode, useMemo, useState } from "react";
import { Toaster } from "sonner";
import { ConfirmHost } from "@/components/ui/confirm";
import { queryClient } from "@/lib/client/reads";
import { parseConventions, setConventions } from "@/lib/domain/model/units";
import { type Company, CompanyContext } from "./company";
import { rememberTheme, type Theme, ThemeContext } from "./theme";

const TOAST_STYLE = {
  fontFamily: "var(--font-sans)",
  background: "var(--color-raised)",
  color: "var(--color-ink)",
  borderColor: "var(--color-line-strong)",
};

export function Providers(props: { company: Company; units: string; theme: Theme; children: ReactNode }) {
  if (typeof document === "undefined") setConventions(parseConventions(props.units));
  const [queries] = useState(queryClient);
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

"use client";

import { createContext, useContext, useSyncExternalStore } from "react";

export type Theme = "system" | "light" | "dark";

export const ThemeContext = createContext<{ theme: Theme; setTheme(theme: Theme): void }>({
  theme: "system",
  setTheme() {},
});

/** The choice is kept in a cookie, so that the server sends the page in the right theme. */
export function rememberTheme(theme: Theme) {
  document.documentElement.dataset.theme = theme;
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs https
  document.cookie = `theme=${theme}; path=/; max-age=31536000; samesite=lax`;
}

const systemIsDark = () => window.matchMedia("(prefers-color-scheme: dark)");

function watchSystem(onChange: () => void) {
  const query = systemIsDark();
  query.addEventListener("change", onChange);
  return () => query.removeEventListener("change", onChange);
}

/** For what is painted on a canvas. Everything else follows the theme through its colour tokens. */
export function useIsDark(): boolean {
  const { theme } = useContext(ThemeContext);
  const system = useSyncExternalStore(
    watchSystem,
    () => systemIsDark().matches,
    () => false,
  );
  return theme === "system" ? system : theme === "dark";
}

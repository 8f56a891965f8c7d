import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { Providers } from "@/components/shell/providers";
import { Shell } from "@/components/shell/shell";
import "./globals.css";

export const metadata: Metadata = { title: { default: "Ullage", template: "%s · Ullage" } };

export default async function RootLayout({ children }: { children: ReactNode }) {
  const chosen = (await cookies()).get("theme")?.value;
  const theme = chosen === "light" || chosen === "dark" ? chosen : "system";
  const company = { timeZone: "Asia/Singapore", currency: "SGD", tileUrl: "", tileCredit: "" };
  return (
    <html lang="en" data-theme={theme}>
      <body>
        <Providers company={company} theme={theme}>
          <Shell>{children}</Shell>
        </Providers>
      </body>
    </html>
  );
}

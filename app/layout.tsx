import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { AccountMenu } from "@/components/accounts/account-menu";
import { Providers } from "@/components/shell/providers";
import { Shell } from "@/components/shell/shell";
import { DEFAULT_SETTINGS } from "@/lib/domain/model/company";
import { getSettings } from "@/lib/server/company/settings";
import "./globals.css";

export const metadata: Metadata = { title: { default: "Ullage", template: "%s · Ullage" } };

export default async function RootLayout({ children }: { children: ReactNode }) {
  const chosen = (await cookies()).get("theme")?.value;
  const theme = chosen === "light" || chosen === "dark" ? chosen : "system";
  // Only what a visitor who is not signed in may see. With the database down, each screen says so itself.
  const { timeZone, currency } = await getSettings().catch(() => DEFAULT_SETTINGS);
  return (
    <html lang="en" data-theme={theme}>
      <body>
        <Providers company={{ timeZone, currency }} theme={theme}>
          <Shell account={<AccountMenu />}>{children}</Shell>
        </Providers>
      </body>
    </html>
  );
}

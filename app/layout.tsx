import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { AccountMenu } from "@/components/accounts/account-menu";
import { Providers } from "@/components/shell/providers";
import { Shell } from "@/components/shell/shell";
import { DEFAULT_SETTINGS } from "@/lib/domain/model/company";
import { conventionsText } from "@/lib/domain/model/units";
import { getSettings } from "@/lib/server/company/settings";
import "./globals.css";

export const metadata: Metadata = { title: { default: "Ullage", template: "%s · Ullage" } };

export default async function RootLayout({ children }: { children: ReactNode }) {
  const chosen = (await cookies()).get("theme")?.value;
  const theme = chosen === "light" || chosen === "dark" ? chosen : "system";
  // Only what a visitor who is not signed in may see. With the database down, each screen says so itself.
  const settings = await getSettings().catch(() => DEFAULT_SETTINGS);
  const { timeZone, currency } = settings;
  const units = conventionsText(settings);
  return (
    <html lang="en" data-theme={theme} data-units={units}>
      <body>
        <Providers company={{ timeZone, currency }} units={units} theme={theme}>
          <Shell account={<AccountMenu />}>{children}</Shell>
        </Providers>
      </body>
    </html>
  );
}

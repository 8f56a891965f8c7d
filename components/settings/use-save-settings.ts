import { useRouter } from "next/navigation";
import { toast } from "@/components/ui";
import { type Answer, call } from "@/lib/client/api";
import { refresh } from "@/lib/client/reads";
import { type Change, useSaveChanges } from "@/lib/client/save-changes";
import type { SettingsPatch } from "@/lib/domain/model/company";
import { conventions, conventionsText } from "@/lib/domain/model/units";

export type ReadSettings = Answer<"GET /api/settings">;
export type SettingsForm = { opened: object; check(): SettingsPatch | undefined; restart(saved: object): void };

export function useSaveSettings(
  address: "/api/settings" | "/api/settings/goals",
  { settings, form, news }: { settings: ReadSettings; form: SettingsForm; news: string },
) {
  const router = useRouter();
  return useSaveChanges({
    record: settings,
    latest: settings,
    opened: form.opened,
    send: ({ patch, onto: { revision } }: Change<SettingsPatch, ReadSettings>) =>
      call(`PATCH ${address}`, { query: { revision }, body: patch }),
    async onSuccess(saved) {
      // A page keeps the units with which it was loaded.
      if (conventionsText(saved) !== conventionsText(conventions())) return location.reload();
      await refresh("settings");
      form.restart(saved);
      // The layout holds the time zone and the currency.
      router.refresh();
      toast.success(news);
    },
  });
}

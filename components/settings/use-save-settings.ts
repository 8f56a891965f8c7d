import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { messageOf, toast } from "@/components/ui";
import { call } from "@/lib/client/api";
import { refresh } from "@/lib/client/reads";
import type { SettingsPatch } from "@/lib/domain/model/company";

export function useSaveSettings(address: "/api/settings" | "/api/settings/goals", news: string) {
  const router = useRouter();
  return useMutation({
    mutationFn: (body: SettingsPatch) => call(`PATCH ${address}`, { body }),
    async onSuccess() {
      await refresh("settings");
      // The layout holds the time zone and the currency.
      router.refresh();
      toast.success(news);
    },
    onError: (error) => toast.error(messageOf(error)),
  });
}

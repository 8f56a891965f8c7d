import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { messageOf, toast } from "@/components/ui";
import { api } from "@/lib/client/api";
import type { SettingsPatch } from "@/lib/domain/model/company";

export function useSaveSettings(address: "/api/settings" | "/api/settings/goals", news: string) {
  const queries = useQueryClient();
  const router = useRouter();
  return useMutation({
    mutationFn: (patch: SettingsPatch) => api.patch(address, patch),
    async onSuccess() {
      await queries.invalidateQueries();
      // The layout holds the time zone and the currency.
      router.refresh();
      toast.success(news);
    },
    onError: (error) => toast.error(messageOf(error)),
  });
}

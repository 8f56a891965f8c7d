import { useQuery } from "@tanstack/react-query";
import { plansApi } from "@/lib/client/plans";
import { keyOf } from "@/lib/client/reads";
import { judged } from "@/lib/domain/edit/draft";

/** A published version of a fuel plan, judged. Nothing is fetched without a number. */
export function useVersion(day: string, number: number | undefined) {
  return useQuery({
    queryKey: keyOf("GET /api/days/{day}/plan/versions/{number}", day, number),
    queryFn: async () => {
      const { problem, plan } = await plansApi.version(day, "fuel", number ?? 0);
      return judged(problem, plan);
    },
    enabled: number !== undefined,
    staleTime: Infinity,
    // A removed plan's numbers are given out again.
    gcTime: 0,
    structuralSharing: false,
  });
}

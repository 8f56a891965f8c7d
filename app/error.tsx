"use client";

import { ErrorState } from "@/components/ui";

export default function PageError({ error, reset }: { error: Error; reset(): void }) {
  return <ErrorState title="This page ran into a fault" error={error} onRetry={reset} />;
}

"use client";

import { Button, Dialog, ErrorState, LoadingState, messageOf, Notice } from "@/components/ui";
import { useSettings } from "@/lib/client/company";
import { useMay } from "@/lib/client/session";
import { GoalsFields, useGoalsForm } from "./goals-fields";
import { type ReadSettings, useSaveSettings } from "./use-save-settings";

export const GOALS_DESCRIPTION = "What each thing costs you. The best plan is the one with the lowest total.";

export function GoalsDialog({ open, onOpenChange }: { open: boolean; onOpenChange(open: boolean): void }) {
  const { data: settings, error, refetch } = useSettings();
  const close = () => onOpenChange(false);
  if (!open) return null;
  if (settings) return <GoalsForm goals={settings} onClose={close} />;
  return (
    <Dialog title="Goals" size="lg" onClose={close}>
      {error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />}
    </Dialog>
  );
}

function GoalsForm({ goals, onClose }: { goals: ReadSettings; onClose(): void }) {
  const form = useGoalsForm(goals);
  const save = useSaveSettings("/api/settings/goals", {
    settings: goals,
    form,
    news: "Saved the goals. They apply from the next optimisation.",
  });

  function submit() {
    const goals = form.check();
    if (goals) save.mutate(goals, { onSuccess: onClose });
  }

  const footer = useMay("plans") && (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary" busy={save.isPending}>
        {save.label}
      </Button>
    </>
  );
  return (
    <Dialog title="Goals" description={GOALS_DESCRIPTION} size="lg" onClose={onClose} onSubmit={submit} footer={footer}>
      <GoalsFields form={form} />
      {save.error && <Notice tone="bad">{messageOf(save.error)}</Notice>}
    </Dialog>
  );
}

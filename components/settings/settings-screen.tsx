"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/records/fields";
import { useForm } from "@/components/records/use-form";
import { TravelSettings } from "@/components/travel/travel-settings";
import {
  Button,
  Card,
  ErrorState,
  Field,
  FieldGroup,
  LoadingState,
  messageOf,
  Notice,
  NumberInput,
  Page,
  Select,
} from "@/components/ui";
import { useSettings } from "@/lib/client/company";
import { useMay } from "@/lib/client/session";
import { conventionsSchema, settingsSchema } from "@/lib/domain/model/company";
import { conventionsText, parseConventions } from "@/lib/domain/model/units";
import { UNITS } from "@/lib/domain/model/words";
import { DemoSettings } from "./demo";
import { GOALS_DESCRIPTION } from "./goals-dialog";
import { GoalsFields, useGoalsForm } from "./goals-fields";
import { UnitsFields } from "./units-fields";
import { type ReadSettings, type SettingsForm, useSaveSettings } from "./use-save-settings";

export function SettingsScreen() {
  const { data: settings, error, refetch } = useSettings();
  return (
    <Page narrow title="Settings">
      {!settings && (error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />)}
      {settings && (
        <>
          <DemoSettings />
          <CompanySettings settings={settings} />
          <UnitSettings settings={settings} />
          <GoalSettings settings={settings} />
          <TravelSettings />
          <MapSettings settings={settings} />
        </>
      )}
    </Page>
  );
}

interface SectionProps {
  title: string;
  description: string;
  /** Dispatchers may change the goals. The rest is for administrators. */
  isGoals?: boolean;
  settings: ReadSettings;
  form: SettingsForm;
  children: ReactNode;
}

function Section({ title, description, isGoals, settings, form, children }: SectionProps) {
  const mayChange = useMay(isGoals ? "plans" : "admin");
  const save = useSaveSettings(isGoals ? "/api/settings/goals" : "/api/settings", {
    settings,
    form,
    news: "Saved the settings",
  });
  return (
    <Card title={title} description={description}>
      <form
        aria-label={title}
        onSubmit={(event) => {
          event.preventDefault();
          const patch = form.check();
          if (patch) save.mutate(patch);
        }}
      >
        <fieldset disabled={!mayChange} className="flex min-w-0 flex-col gap-3">
          {children}
          {save.error && <Notice tone="bad">{messageOf(save.error)}</Notice>}
          {mayChange && (
            <Button type="submit" variant="primary" className="self-end" busy={save.isPending}>
              {save.label}
            </Button>
          )}
        </fieldset>
      </form>
    </Card>
  );
}

const choices = (values: string[], labelOf: (value: string) => string) =>
  [...new Set(values)].sort().map((value) => ({ value, label: labelOf(value) }));

function CompanySettings({ settings }: { settings: ReadSettings }) {
  const { timeZone, currency, smallestDrop } = settings;
  const form = useForm(settingsSchema.pick({ timeZone: true, currency: true, smallestDrop: true }), {
    smallestDrop,
    timeZone,
    currency,
  });
  const { draft, change } = form;
  const names = new Intl.DisplayNames("en", { type: "currency" });
  const zones = choices([timeZone, "UTC", ...Intl.supportedValuesOf("timeZone")], (zone) => zone.replaceAll("_", " "));
  const currencies = choices([currency, ...Intl.supportedValuesOf("currency")], (code) => `${code}, ${names.of(code)}`);
  return (
    <Section
      title="Company"
      description="Days and clock times are the company's, wherever the browser is."
      settings={settings}
      form={form}
    >
      <FieldGroup>
        <Field label="Time zone">
          <Select options={zones} value={draft.timeZone ?? timeZone} onChange={(timeZone) => change({ timeZone })} />
        </Field>
        <Field label="Currency" hint="Changing it converts no amounts.">
          <Select
            options={currencies}
            value={draft.currency ?? currency}
            onChange={(currency) => change({ currency })}
          />
        </Field>
        <Field label="Smallest drop" hint="Less than this is not sent or carried over, unless it is a whole order.">
          <NumberInput
            required
            min={0}
            unit={UNITS.litres}
            value={draft.smallestDrop}
            onChange={(smallestDrop) => change({ smallestDrop })}
          />
        </Field>
      </FieldGroup>
    </Section>
  );
}

function UnitSettings({ settings }: { settings: ReadSettings }) {
  const form = useForm(conventionsSchema, parseConventions(conventionsText(settings)));
  return (
    <Section
      title="Units"
      description="For screens, mails and sheets. Changing them alters no amount, only how it is written."
      settings={settings}
      form={form}
    >
      <UnitsFields form={form} />
    </Section>
  );
}

function GoalSettings({ settings }: { settings: ReadSettings }) {
  const form = useGoalsForm(settings);
  return (
    <Section isGoals title="Goals" description={GOALS_DESCRIPTION} settings={settings} form={form}>
      <GoalsFields form={form} />
    </Section>
  );
}

function MapSettings({ settings }: { settings: ReadSettings }) {
  const { tileUrl, tileCredit } = settings;
  const form = useForm(settingsSchema.pick({ tileUrl: true, tileCredit: true }), {
    tileUrl,
    tileCredit,
  });
  const { draft, change, errorAt } = form;
  return (
    <Section title="Map" description="Where browsers get the map's background from." settings={settings} form={form}>
      <TextField
        label="Tile address"
        hint="With {z}, {x} and {y} in it. Leave it blank to ask no other server, and draw the uploaded map or land outlines."
        value={draft.tileUrl}
        error={errorAt("tileUrl")}
        onChange={(tileUrl = "") => change({ tileUrl })}
      />
      <TextField
        label="Credit"
        hint="Shown on every map. Use the words that the tiles' provider asks for."
        value={draft.tileCredit}
        error={errorAt("tileCredit")}
        onChange={(tileCredit = "") => change({ tileCredit })}
      />
    </Section>
  );
}

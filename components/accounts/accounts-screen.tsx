"use client";

import { Lock } from "lucide-react";
import { EmptyState, LoadingState, Page, Tabs } from "@/components/ui";
import { useActor } from "@/lib/client/session";
import { may } from "@/lib/domain/access/roles";
import { Changes } from "./changes";
import { People } from "./people";
import { Tokens } from "./tokens";

const TABS = [
  { value: "people", label: "People", content: <People /> },
  { value: "tokens", label: "API tokens", content: <Tokens /> },
  { value: "changes", label: "Changes", content: <Changes /> },
];

function Content() {
  const actor = useActor();
  if (!actor) return <LoadingState />;
  if (may(actor.role, "admin")) return <Tabs label="Accounts and API" tabs={TABS} className="flex-1 gap-3" />;
  return (
    <EmptyState icon={Lock} title="This is for administrators">
      Ask one of them to add a person, change a role or make an API token.
    </EmptyState>
  );
}

export function AccountsScreen() {
  return (
    <Page fill title="Accounts and API" description="Who and what may use Ullage, and what they have changed.">
      <Content />
    </Page>
  );
}

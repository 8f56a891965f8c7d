"use client";

import { Page, Tabs } from "@/components/ui";
import { useActor } from "@/lib/client/session";
import { may } from "@/lib/domain/access/roles";
import { MailSetup } from "./mail-setup";
import { MessageLog } from "./message-log";
import { Preview } from "./preview";
import { Webhooks } from "./webhooks";

const TABS = [
  { value: "log", label: "Log", content: <MessageLog /> },
  { value: "preview", label: "Preview", content: <Preview /> },
];
const SET_UP = {
  value: "set-up",
  label: "Set up",
  content: (
    <div className="flex max-w-3xl flex-col gap-4 overflow-y-auto *:shrink-0">
      <MailSetup />
      <Webhooks />
    </div>
  ),
};

export function MessagesScreen() {
  const actor = useActor();
  const tabs = actor && may(actor.role, "admin") ? [...TABS, SET_UP] : TABS;
  return (
    <Page fill title="Messages" description="Mail to customers and carriers, and calls to other systems.">
      <Tabs label="Messages" tabs={tabs} className="flex-1 gap-3" />
    </Page>
  );
}

"use client";

import { LockOpen, Plus } from "lucide-react";
import { useState } from "react";
import { Button, Card, type Column, confirm, EmptyState, messageOf, Table, toast } from "@/components/ui";
import { call, newKey } from "@/lib/client/api";
import { refresh } from "@/lib/client/reads";
import { type Change, useSaveChanges } from "@/lib/client/save-changes";
import { type Account, type NewAccount, SHORTEST_PASSWORD } from "@/lib/domain/access/records";
import { FormDialog } from "./form-dialog";
import { useList, When } from "./lists";
import { RoleSelect, roleName } from "./role-select";
import { NEW_PASSWORD, useTextForm } from "./use-text-form";

const COLUMNS: Column<Account>[] = [
  { header: "Name", value: ({ name }) => name },
  { header: "Email", value: ({ email }) => email, className: "max-sm:hidden" },
  { header: "Role", value: ({ role }) => roleName(role) },
  {
    header: "Last signed in",
    value: ({ lastSignInAt }) => lastSignInAt,
    cell: ({ lastSignInAt }) => <When instant={lastSignInAt} />,
  },
];

export function People() {
  const { items, placeholder } = useList("GET /api/accounts");
  const [editing, setEditing] = useState<Account | "new">();
  if (!items) return placeholder;
  if (items.length === 0) return <SignInIsOff />;
  return (
    <>
      <Table
        label="Accounts"
        search="Search people"
        rows={items}
        columns={COLUMNS}
        rowKey={({ id }) => id}
        onRowClick={(account) => setEditing(account)}
        toolbar={
          <Button variant="primary" icon={Plus} className="order-last" onClick={() => setEditing("new")}>
            Add person
          </Button>
        }
      />
      {editing && (
        <AccountDialog account={editing === "new" ? undefined : editing} onClose={() => setEditing(undefined)} />
      )}
    </>
  );
}

function SignInIsOff() {
  return (
    <Card>
      <EmptyState icon={LockOpen} title="Sign-in is off">
        Anyone at this machine can do everything, and no other machine can connect. To turn sign-in on, make the first
        administrator in a terminal:
        <code className="my-2 block select-all rounded-md bg-sunken p-2 text-ink text-xs">
          ullage account add you@example.com
        </code>
        In a checkout, write <code className="whitespace-nowrap text-xs">npm run -s ullage --</code> for{" "}
        <code className="text-xs">ullage</code>.
      </EmptyState>
    </Card>
  );
}

function AccountDialog({ account, onClose }: { account?: Account; onClose(): void }) {
  const [role, setRole] = useState(account?.role ?? "operator");

  function finish() {
    refresh("accounts");
    onClose();
  }

  const [key] = useState(newKey);
  const [opened] = useState({ name: account?.name ?? "", email: account?.email ?? "", role, password: "" });
  const save = useSaveChanges({
    record: account,
    opened,
    send: ({ patch, whole, onto }: Change<NewAccount, Account | undefined>) =>
      onto
        ? call("PATCH /api/accounts/{id}", { id: onto.id, query: { revision: onto.revision }, body: patch })
        : call("POST /api/accounts", { body: whole }, { key }),
    onSuccess: finish,
  });
  const form = useTextForm(opened, (values) => save.mutateAsync({ ...values, role }));

  async function remove({ id, name }: Account) {
    const description = "They are signed out at once. Their changes keep their name.";
    if (!(await confirm({ title: `Remove ${name}?`, description, action: "Remove", danger: true }))) return;
    await call("DELETE /api/accounts/{id}", { id }).then(finish, (error) => toast.error(messageOf(error)));
  }

  const removal = account && (
    <Button variant="ghost" className="mr-auto" onClick={() => remove(account)}>
      Remove
    </Button>
  );
  const passwordHint = account
    ? "Leave it empty to keep theirs. A new one signs them out everywhere."
    : `At least ${SHORTEST_PASSWORD} characters. They can change it once signed in.`;
  return (
    <FormDialog
      title={account?.name ?? "Add person"}
      action={account ? save.label : "Add"}
      form={form}
      otherAction={removal}
      onClose={onClose}
    >
      {form.field("name", "Name", { autoComplete: "off" })}
      {form.field("email", "Email", { type: "email", autoComplete: "off" })}
      <RoleSelect value={role} onChange={setRole} />
      {form.field("password", account ? "New password" : "Password", {
        ...NEW_PASSWORD,
        required: !account,
        hint: passwordHint,
      })}
    </FormDialog>
  );
}

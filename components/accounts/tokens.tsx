"use client";

import { Copy, KeyRound, Plus } from "lucide-react";
import { useState } from "react";
import {
  Badge,
  Button,
  buttonClass,
  type Column,
  confirm,
  Dialog,
  EmptyState,
  Field,
  messageOf,
  Table,
  Textarea,
  toast,
} from "@/components/ui";
import { call } from "@/lib/client/api";
import type { IssuedToken, Token } from "@/lib/domain/access/records";
import type { Role } from "@/lib/domain/access/roles";
import { FormDialog } from "./form-dialog";
import { useList, When } from "./lists";
import { RoleSelect, roleName } from "./role-select";
import { useTextForm } from "./use-text-form";

const COLUMNS: Column<Token>[] = [
  { header: "Name", value: ({ name }) => name },
  { header: "Role", value: ({ role }) => roleName(role) },
  { header: "Ends in", value: ({ ending }) => `…${ending}`, className: "max-sm:hidden" },
  { header: "Made by", value: ({ createdBy }) => createdBy, className: "max-sm:hidden" },
  {
    header: "Last used",
    value: ({ lastUsedAt }) => lastUsedAt,
    cell: ({ lastUsedAt }) => <When instant={lastUsedAt} />,
  },
];

export function Tokens() {
  const { items, placeholder, reload } = useList("GET /api/tokens");
  const [dialog, setDialog] = useState<"new" | IssuedToken>();
  if (!items) return placeholder;

  async function revoke({ id, name }: Token) {
    const description = "Whatever uses it is refused from now on. This cannot be undone.";
    if (!(await confirm({ title: `Revoke ${name}?`, description, action: "Revoke", danger: true }))) return;
    await call("DELETE /api/tokens/{id}", { id }).catch((error) => toast.error(messageOf(error)));
    reload();
  }

  function showIssued(issued: IssuedToken) {
    setDialog(issued);
    reload();
  }

  const revocation = (token: Token) =>
    token.revokedAt ? (
      <Badge>Revoked</Badge>
    ) : (
      <Button size="sm" aria-label={`Revoke ${token.name}`} onClick={() => revoke(token)}>
        Revoke
      </Button>
    );
  const close = () => setDialog(undefined);
  return (
    <>
      <Table
        label="API tokens"
        search="Search tokens"
        rows={items}
        columns={[...COLUMNS, { header: "Revoke", hideHeader: true, align: "right", cell: revocation }]}
        rowKey={({ id }) => id}
        empty={
          <EmptyState icon={KeyRound} title="No tokens yet">
            A token lets another program, such as your ERP, send orders and read plans.
          </EmptyState>
        }
        toolbar={
          <div className="order-last flex flex-wrap gap-2">
            <a href="/api/openapi.json" download="ullage-openapi.json" className={buttonClass({ variant: "ghost" })}>
              OpenAPI document
            </a>
            <Button variant="primary" icon={Plus} onClick={() => setDialog("new")}>
              Make token
            </Button>
          </div>
        }
      />
      {dialog === "new" && <NewTokenDialog onIssued={showIssued} onClose={close} />}
      {typeof dialog === "object" && <IssuedDialog issued={dialog} onClose={close} />}
    </>
  );
}

function NewTokenDialog({ onIssued, onClose }: { onIssued(issued: IssuedToken): void; onClose(): void }) {
  const [role, setRole] = useState<Role>("operator");
  const form = useTextForm({ name: "" }, ({ name }) =>
    call("POST /api/tokens", { body: { name, role } }).then(onIssued),
  );
  return (
    <FormDialog title="Make an API token" action="Make token" form={form} onClose={onClose}>
      {form.field("name", "Name", {
        autoComplete: "off",
        hint: "The program that will use it. Its changes are recorded under this.",
      })}
      <RoleSelect value={role} onChange={setRole} />
    </FormDialog>
  );
}

function IssuedDialog({ issued, onClose }: { issued: IssuedToken; onClose(): void }) {
  async function copy() {
    try {
      await navigator.clipboard.writeText(issued.token);
      toast.success("Copied.");
    } catch {
      // Browsers keep the clipboard from pages on plain http.
      toast.error("This browser would not copy it. Select the token and copy it yourself.");
    }
  }
  const footer = (
    <>
      <Button icon={Copy} onClick={copy}>
        Copy
      </Button>
      <Button type="submit" variant="primary">
        Done
      </Button>
    </>
  );
  return (
    <Dialog
      title={`Token for ${issued.name}`}
      description="Copy it now. It is never shown again."
      footer={footer}
      onSubmit={onClose}
      onClose={onClose}
    >
      <Field label="Token" hint="Send it with each request as the header Authorization: Bearer, followed by the token.">
        <Textarea
          readOnly
          rows={2}
          value={issued.token}
          className="resize-none font-mono"
          onFocus={({ target }) => target.select()}
        />
      </Field>
    </Dialog>
  );
}

"use client";

import { useMutation } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { useState } from "react";
import { useCompany } from "@/components/shell";
import { Button, confirm, Dialog, messageOf, Notice, toast } from "@/components/ui";
import { ApiError, type Body, call, newKey, type Route } from "@/lib/client/api";
import { formatCount, formatInstant } from "@/lib/client/format";
import { refresh, topicOf } from "@/lib/client/reads";
import { type Change, useSaveChanges } from "@/lib/client/save-changes";
import { useMay } from "@/lib/client/session";
import type { Permission } from "@/lib/domain/access/roles";
import { listText } from "@/lib/domain/model/words";
import type { useForm } from "./use-form";

type Stamp = { id: string; updatedAt: string; updatedBy: string };

/** A record without what the server adds, to start a form with. */
export function inputOf<Stored extends Stamp>({ id: _id, updatedAt: _at, updatedBy: _by, ...input }: Stored) {
  return input;
}

type PathOf<R> = R extends `PUT ${infer Path}/{id}` ? Path : never;
type RecordPath = Exclude<PathOf<Route>, "/api/orders">;

interface RecordDialogProps<Input> {
  /** In the user's words, such as "truck". */
  kind: string;
  /** Where the API keeps these. "/api/trucks" for a truck, unless given. */
  path?: RecordPath;
  /** In place of the record's name. */
  title?: string;
  /** None adds a new one. */
  record?: Stamp & { name: string };
  permission: Permission;
  form: ReturnType<typeof useForm<Input>>;
  size?: ComponentProps<typeof Dialog>["size"];
  /** More buttons, beside Remove. */
  actions?: ReactNode;
  onSaved?(record: { id: string }): void;
  onClose(): void;
  children: ReactNode;
}

const detailsOf = (error: unknown) =>
  (error instanceof ApiError ? error.details : undefined) as { orders?: number } | undefined;

const WITH_DEPENDANTS = ["stations", "products", "tanks", "trucks", "terminals", "drivers", "customers"] as const;

/** Says what would go too, and asks once, and once more if orders would go too. False if the answer was no. */
async function removeAfterAsking(path: RecordPath, id: string, name: string): Promise<boolean> {
  const question = { title: `Remove ${name}?`, action: "Remove", danger: true };
  const of = WITH_DEPENDANTS.find((table) => path === `/api/${table}`);
  const lost = of ? await call("GET /api/dependants", { query: { of, id } }) : [];
  const losses = listText(
    lost.map(({ noun, count }) => formatCount(count, noun)),
    lost.length,
  );
  const description = (
    <>
      {lost.length > 0 && <b className="mb-1 block font-semibold text-ink">This also removes {losses}, for good.</b>}
      Plans that are already saved stay as they are.
    </>
  );
  if (!(await confirm({ ...question, description }))) return false;
  try {
    await call(`DELETE ${path}/{id}`, { id });
  } catch (error) {
    const orders = detailsOf(error)?.orders;
    if (!orders) throw error;
    const action = `Remove with ${formatCount(orders, "order")}`;
    if (!(await confirm({ ...question, description: messageOf(error), action }))) return false;
    await call(`DELETE ${path}/{id}`, { id, query: { withOrders: true } });
  }
  return true;
}

/** Adds, changes or removes one record, such as a station or a truck. */
export function RecordDialog<Input extends object>({
  kind,
  path = `/api/${kind}s` as RecordPath,
  record,
  form,
  onClose,
  ...props
}: RecordDialogProps<Input>) {
  const mayChange = useMay(props.permission);
  const { timeZone } = useCompany();
  const name = record?.name || `this ${kind}`;

  async function finish(news: string) {
    await refresh(topicOf(path));
    toast.success(news);
    onClose();
  }

  const [key] = useState(newKey);
  const save = useSaveChanges({
    record,
    opened: form.opened,
    send({ whole, onto }: Change<Input, Stamp | undefined>): Promise<Stamp> {
      // The form has checked it against the route's own schema.
      const body = { ...whole, updatedAt: onto?.updatedAt } as object as Body<`POST ${RecordPath}`>;
      return onto ? call(`PUT ${path}/{id}`, { id: onto.id, body }) : call(`POST ${path}`, { body }, { key });
    },
    async onSuccess(saved) {
      await finish(record ? `Saved ${name}` : `Added the ${kind}`);
      props.onSaved?.(saved);
    },
    onError: form.showRefusal,
  });
  const remove = useMutation({
    mutationFn: () => removeAfterAsking(path, record?.id ?? "", name),
    onSuccess: (wasRemoved) => wasRemoved && finish(`Removed ${name}`),
  });

  function submit() {
    const input = form.check();
    remove.reset();
    if (input) save.mutate(input);
  }

  const isShownAtField = save.error instanceof ApiError && Object.keys(save.error.fieldErrors).length > 0;
  const error = remove.error ?? (isShownAtField ? undefined : save.error);
  return (
    <Dialog
      title={props.title ?? (record ? record.name || `Unnamed ${kind}` : `Add a ${kind}`)}
      description={record && `Last changed by ${record.updatedBy}, ${formatInstant(record.updatedAt, timeZone)}`}
      size={props.size}
      onClose={onClose}
      onSubmit={mayChange ? submit : undefined}
      footer={
        mayChange && (
          <>
            {error && (
              <div className="w-full">
                <Notice tone="bad">{messageOf(error)}</Notice>
              </div>
            )}
            {record && (
              <Button variant="ghost" icon={Trash2} onClick={() => remove.mutate()}>
                Remove
              </Button>
            )}
            {props.actions}
            <span className="flex-1 text-right text-bad text-xs">{form.isFaulty && "Mend the marked fields."}</span>
            <Button onClick={onClose}>Cancel</Button>
            <Button type="submit" variant="primary" busy={save.isPending}>
              {save.label}
            </Button>
          </>
        )
      }
    >
      <fieldset disabled={!mayChange} className="flex min-w-0 flex-col gap-4">
        {props.children}
      </fieldset>
    </Dialog>
  );
}

"use client";

import { useMutation } from "@tanstack/react-query";
import { Copy, ExternalLink, Link2, Link2Off } from "lucide-react";
import { useCompany } from "@/components/shell";
import {
  Button,
  buttonClass,
  confirm,
  Dialog,
  EmptyState,
  ErrorState,
  Input,
  LoadingState,
  messageOf,
  Notice,
  toast,
} from "@/components/ui";
import { call } from "@/lib/client/api";
import { formatDay, formatInstant } from "@/lib/client/format";
import { refresh, useRead } from "@/lib/client/reads";
import { isNearItsEnd, type Link } from "@/lib/domain/links/link";
import { todayIn } from "@/lib/domain/model/calendar";
import { QrCode } from "./qr-code";

export const addressOfLink = ({ url, path }: Link) => url ?? location.origin + path;

interface LinkDialogProps {
  name: string;
  /** What whoever holds the link can do. */
  allows: string;
  query: { data?: Link | null; error: Error | null; refetch(): unknown };
  issue(): Promise<unknown>;
  revoke(): Promise<unknown>;
  onClose(): void;
}

function ShownLink({ link, name }: { link: Link; name: string }) {
  const { timeZone } = useCompany();
  const address = addressOfLink(link);
  const copy = () =>
    navigator.clipboard.writeText(address).then(
      () => toast.success("Copied the link"),
      () => toast.error("The browser would not copy it. Select it, and copy it yourself."),
    );
  return (
    <>
      <div className="flex flex-wrap items-center justify-center gap-4">
        <QrCode
          text={address}
          label={`QR code of the link for ${name}`}
          className="size-44 shrink-0 rounded-lg border"
        />
        <div className="flex min-w-0 flex-1 basis-56 flex-col gap-2">
          <Input aria-label="Link" readOnly value={address} onFocus={({ target }) => target.select()} />
          <div className="flex gap-2">
            {isSecureContext && (
              <Button icon={Copy} onClick={copy}>
                Copy
              </Button>
            )}
            <a href={link.path} target="_blank" rel="noreferrer" className={buttonClass()}>
              <ExternalLink aria-hidden className="size-3.5" /> Open
            </a>
          </div>
          <p className="text-muted text-xs">
            It expires on {formatDay(todayIn(timeZone, new Date(link.expiresAt)), { year: true })}.{" "}
            {link.usedAt ? `Last used ${formatInstant(link.usedAt, timeZone)}.` : "It has not been opened yet."}
          </p>
        </div>
      </div>
      {!address.startsWith("https:") && (
        <Notice tone="warn">
          This address is not HTTPS, so use it only to try things out. For other people's phones, put a proxy with TLS
          in front and start Ullage with --url.
        </Notice>
      )}
    </>
  );
}

function LinkDialog({ name, allows, query, issue, revoke, onClose }: LinkDialogProps) {
  const change = useMutation({
    mutationFn: (act: () => Promise<unknown>) => act(),
    onSuccess: () => refresh("driver-links", "customers", "phones"),
  });
  const link = query.data;
  async function revokeAfterAsking() {
    const description = "It stops working at once, on every phone and sheet. You can then make a new one.";
    if (await confirm({ title: `Revoke the link for ${name}?`, description, action: "Revoke", danger: true }))
      change.mutate(revoke);
  }
  const isOld = link && isNearItsEnd(link);
  const footer = (
    <>
      {link && (
        <Button variant="ghost" icon={Link2Off} className="mr-auto" onClick={revokeAfterAsking}>
          Revoke
        </Button>
      )}
      <Button onClick={onClose}>Done</Button>
      {(link === null || isOld) && (
        <Button variant="primary" busy={change.isPending} onClick={() => change.mutate(issue)}>
          {isOld ? "Renew the link" : "Make a link"}
        </Button>
      )}
    </>
  );
  return (
    <Dialog
      title={`Private link for ${name}`}
      description={`Whoever has it can ${allows}, with no sign-in.`}
      onClose={onClose}
      footer={footer}
    >
      {link === undefined &&
        (query.error ? <ErrorState error={query.error} onRetry={query.refetch} /> : <LoadingState />)}
      {link === null && <EmptyState icon={Link2} title="There is no link that works" />}
      {link && <ShownLink link={link} name={name} />}
      {change.isError && <Notice tone="bad">{messageOf(change.error)}</Notice>}
    </Dialog>
  );
}

export function DriverLinkDialog({ holder, ...props }: { holder: string; name: string; onClose(): void }) {
  const select = (links: Link[]) => links.find((link) => link.holder === holder) ?? null;
  return (
    <LinkDialog
      {...props}
      allows="see and report this driver's published trips"
      query={useRead("GET /api/driver-links", {}, { select, gcTime: 0 })}
      issue={() => call("POST /api/driver-links", { body: { holders: [holder] } })}
      revoke={() => call("DELETE /api/driver-links/{holder}", { holder })}
    />
  );
}

export function CustomerLinkDialog({ id, ...props }: { id: string; name: string; onClose(): void }) {
  return (
    <LinkDialog
      {...props}
      allows="see this customer's orders and delivery notes, and request an order"
      query={useRead("GET /api/customers/{id}/link", { id }, { gcTime: 0 })}
      issue={() => call("POST /api/customers/{id}/link", { id })}
      revoke={() => call("DELETE /api/customers/{id}/link", { id })}
    />
  );
}

import { createHmac } from "node:crypto";
import { MAIL } from "../../domain/messages/channels";
import type { Channel, Message } from "../db/generated/client";
import type { MailTarget } from "./channels";

const PATIENCE_MS = 15_000;

export type Outcome = {
  isSent: boolean;
  note: string /** Trying again would not help, or could send it twice. */;
  isFinal?: boolean;
};
type Parcel = Pick<Message, "id" | "addresses" | "subject" | "body">;

/** As Standard Webhooks has it, so that a receiver can use any library for that. */
export function signatureOf(key: string, id: string, timestamp: number, body: string): string {
  const bytes = key.startsWith("whsec_") ? Buffer.from(key.slice("whsec_".length), "base64") : key;
  return `v1,${createHmac("sha256", bytes).update(`${id}.${timestamp}.${body}`).digest("base64")}`;
}

async function call({ target, secret }: Channel, { id, body }: Parcel): Promise<Outcome> {
  const timestamp = Math.floor(Date.now() / 1000);
  const headers = {
    "content-type": "application/json",
    "webhook-id": id,
    "webhook-timestamp": String(timestamp),
    "webhook-signature": signatureOf(secret ?? "", id, timestamp, body),
  };
  try {
    // A redirect would take signed figures to an address that nobody chose.
    const request = {
      method: "POST",
      headers,
      body,
      redirect: "manual",
      signal: AbortSignal.timeout(PATIENCE_MS),
    } as const;
    const response = await fetch((target as { url: string }).url, request);
    await response.body?.cancel();
    return { isSent: response.ok, note: response.ok ? "" : `The receiver answered ${response.status}.` };
  } catch (error) {
    const { name, cause } = error as { name: string; cause?: { code?: string } };
    const why =
      name === "TimeoutError" ? "did not answer in time" : `could not be reached (${cause?.code ?? "no connection"})`;
    return { isSent: false, note: `The receiver ${why}.` };
  }
}

async function mail({ target, secret }: Channel, { id, addresses, subject, body }: Parcel): Promise<Outcome> {
  const { host, port, security, user, fromName = "", fromAddress } = target as MailTarget;
  const { createTransport } = await import("nodemailer");
  const transport = createTransport({
    ...{ host, port, secure: security === "tls", requireTLS: security === "starttls", ignoreTLS: security === "none" },
    ...{ connectionTimeout: PATIENCE_MS, greetingTimeout: PATIENCE_MS, socketTimeout: 4 * PATIENCE_MS },
    auth: user ? { user, pass: secret ?? "" } : undefined,
  });
  try {
    const { rejected } = await transport.sendMail({
      from: { name: fromName, address: fromAddress },
      to: addresses.map((address) => ({ name: "", address })),
      subject,
      text: body,
      // The same on every try, so that a mailbox can tell a repeat.
      messageId: `<${id}@${fromAddress.split("@")[1]}>`,
      headers: { "Auto-Submitted": "auto-generated" },
    });
    return { isSent: true, note: rejected.length > 0 ? `The mail server refused ${rejected.join(", ")}.` : "" };
  } catch (error) {
    const { code, responseCode = 0, message } = error as { code?: string; responseCode?: number; message: string };
    // A server's own words about a password could repeat it.
    if (code === "EAUTH") return { isSent: false, note: "The mail server refused the user or password." };
    const isFinal = responseCode >= 500 && (code === "EENVELOPE" || code === "EMESSAGE");
    return { isSent: false, isFinal, note: message.replaceAll("\0", "").slice(0, 300) };
  } finally {
    transport.close();
  }
}

export const send = (channel: Channel, parcel: Parcel) => (channel.id === MAIL ? mail : call)(channel, parcel);

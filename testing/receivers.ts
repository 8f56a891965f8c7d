import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";

// A real mail server and a real webhook receiver, both on loopback.

export const MAIL_LOGIN = { user: "dispatch", password: "pump-handle-41" };

const unquoted = (raw: string) =>
  Buffer.from(
    raw.replace(/=\r\n/g, "").replace(/=([0-9A-F]{2})/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))),
    "latin1",
  ).toString();

export async function startMailServer() {
  const mails: { to: string[]; headers: string; subject: string; body: string }[] = [];
  /** Set `refusal` to answer each recipient with that SMTP code. */
  const control = { refusal: 0 };
  const server = new SMTPServer({
    disabledCommands: ["STARTTLS"],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth({ username, password }, _, done) {
      if (username === MAIL_LOGIN.user && password === MAIL_LOGIN.password) done(null, { user: username });
      else done(new Error(`${password} is wrong`));
    },
    onRcptTo: (_address, _session, done) =>
      done(control.refusal ? Object.assign(new Error("Not this one"), { responseCode: control.refusal }) : undefined),
    async onData(stream, { envelope }, done) {
      const [folded, ...rest] = (await text(stream)).split("\r\n\r\n");
      const [headers, raw] = [folded.replace(/\r\n\s+/g, " "), rest.join("\r\n\r\n")];
      const body = (headers.includes("quoted-printable") ? unquoted(raw) : raw).replaceAll("\r\n", "\n").trim();
      const subject = /^Subject: (.*)$/m.exec(headers)?.[1] ?? "";
      mails.push({ to: envelope.rcptTo.map(({ address }) => address), headers, subject, body });
      done();
    },
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.server.address() as AddressInfo;
  return { port, mails, control, close: () => new Promise<void>((resolve) => server.close(resolve)) };
}

export async function startReceiver() {
  const calls: { headers: IncomingHttpHeaders; body: string }[] = [];
  const control = { status: 204 };
  const server = createServer(async (request, response) => {
    calls.push({ headers: request.headers, body: await text(request) });
    response.writeHead(control.status, { location: "/elsewhere", connection: "close" }).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/ullage`;
  return { url, calls, control, close: () => new Promise((resolve) => server.close(resolve)) };
}

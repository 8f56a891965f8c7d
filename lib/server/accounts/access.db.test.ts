import { afterEach, describe, expect, test, vi } from "vitest";
import { db } from "../db/client";
import { useTestDatabase } from "../db/testing";
import { CLIENT_ADDRESS_HEADER } from "../http/exposure";
import { addAccount, changeAccount, listAccounts, removeAccount } from "./accounts";
import { identify } from "./authorise";
import { changePassword, signIn, signOut } from "./sessions";
import { addFirstAdministrator, issueSetupLink } from "./setup-link";
import { addTestAccount, cookiesFrom, signedIn, TEST_PASSWORD } from "./testing";
import { issueToken, revokeToken } from "./tokens";

useTestDatabase();
afterEach(() => vi.unstubAllEnvs());

const ADMIN = "administrator@example.com";
const bearer = (token) => new Headers({ authorization: `Bearer ${token}` });
const statusOf = (attempt) =>
  attempt.then(
    ({ status }) => status,
    ({ status }) => status,
  );

describe("who must sign in", () => {
  test("nobody on loopback, until there is an account", async () => {
    expect(await identify(new Headers())).toMatchObject({ kind: "local", role: "administrator" });
    await addTestAccount("administrator");
    expect(await identify(new Headers())).toBeUndefined();
  });

  test("everyone on a network, even with no account", async () => {
    vi.stubEnv("ULLAGE_LOOPBACK_ONLY", "no");
    expect(await identify(new Headers())).toBeUndefined();
  });
});

describe("sessions", () => {
  test("follow a change of role, and end with a sign-out, a new password or a removal", async () => {
    await addTestAccount("administrator");
    const { id, email } = await addTestAccount("operator");
    const [desk, phone] = [await signedIn(email), await signedIn(email)];
    await changeAccount(id, { role: "read-only" });
    expect(await identify(desk)).toEqual({ kind: "account", id, name: "The operator", role: "read-only" });

    await signOut(desk);
    expect(await identify(desk)).toBeUndefined();
    expect(await identify(phone)).toBeDefined();
    await changeAccount(id, { password: "another password" });
    expect(await identify(phone)).toBeUndefined();

    const again = await signedIn(email, "another password");
    await removeAccount(id);
    expect(await identify(again)).toBeUndefined();
  });

  test("changing one's own password needs the old one, and keeps only this session", async () => {
    await addTestAccount("administrator");
    const [here, elsewhere] = [await signedIn(ADMIN), await signedIn(ADMIN)];
    const change = async (currentPassword) =>
      changePassword(await identify(here), { currentPassword, newPassword: "a new password" }, here);

    await expect(change("not the password")).rejects.toThrow("not your current password");
    expect(await identify(cookiesFrom(await change(TEST_PASSWORD)))).toBeDefined();
    expect(await identify(elsewhere)).toBeUndefined();
  });

  test("have a cookie that scripts cannot read and other sites cannot send", async () => {
    await addTestAccount("administrator");
    const response = await signIn({ email: ADMIN, password: TEST_PASSWORD }, new Headers());
    expect(response.headers.get("set-cookie")).toMatch(/HttpOnly; SameSite=Lax/);
  });
});

test("five wrong passwords shut one address out for five minutes, however fast they come", async () => {
  await addTestAccount("administrator");
  const attempt = (password, address) =>
    statusOf(signIn({ email: ADMIN, password }, new Headers({ [CLIENT_ADDRESS_HEADER]: address })));

  const statuses = await Promise.all(Array.from({ length: 8 }, () => attempt("wrong", "127.0.0.2")));
  expect(statuses.sort()).toEqual([401, 401, 401, 401, 401, 429, 429, 429]);
  expect(await attempt(TEST_PASSWORD, "127.0.0.2")).toBe(429);
  expect(await attempt(TEST_PASSWORD, "127.0.0.3")).toBe(204);

  await db().signInAttempts.updateMany({ data: { since: new Date(Date.now() - 5 * 60_000) } });
  expect(await attempt(TEST_PASSWORD, "127.0.0.2")).toBe(204);
});

test("a new password ends a lockout, and clients of unknown address do not share a limit", async () => {
  const { id } = await addTestAccount("administrator");
  const attempt = (password) => statusOf(signIn({ email: ADMIN, password }, new Headers()));
  await Promise.all(Array.from({ length: 5 }, () => attempt("wrong")));
  expect(await attempt(TEST_PASSWORD)).toBe(429);
  expect(await db().signInAttempts.count({ where: { key: { startsWith: "address" } } })).toBe(0);
  await changeAccount(id, { password: "a new long password" });
  expect(await attempt("a new long password")).toBe(204);
});

describe("accounts", () => {
  test("the last administrator stays one, also when two remove each other at once", async () => {
    const first = await addTestAccount("administrator");
    await expect(changeAccount(first.id, { role: "manager" })).rejects.toThrow("must be an administrator");

    const second = await addAccount({
      name: "Second",
      email: "second@example.com",
      role: "administrator",
      password: TEST_PASSWORD,
    });
    await Promise.allSettled([removeAccount(first.id), removeAccount(second.id)]);
    expect(await listAccounts()).toHaveLength(1);
  });

  test("a setup link works once, and only whole and in time", async () => {
    const person = { name: "First", email: "first@example.com", password: TEST_PASSWORD };
    const issue = async () => new URL(await issueSetupLink("http://127.0.0.1:3000")).hash.slice(1);
    const expired = await issue();
    await db().verification.updateMany({ data: { expiresAt: new Date() } });
    const secret = await issue();

    for (const wrong of [expired, secret.slice(1), ""]) {
      await expect(addFirstAdministrator(wrong, person)).rejects.toThrow("incomplete or has expired");
    }
    await addFirstAdministrator(secret, person);
    await expect(addFirstAdministrator(secret, person)).rejects.toThrow("administrator already");
    expect(await listAccounts()).toMatchObject([{ email: "first@example.com", role: "administrator" }]);
  });
});

test("a token acts in its role until it is revoked, and is not stored", async () => {
  const { id, token } = await issueToken({ name: "ERP", role: "operator" }, "Tester");
  expect(await identify(bearer(token))).toEqual({ kind: "token", id, name: "ERP (API)", role: "operator" });
  expect(JSON.stringify(await db().apiToken.findMany())).not.toContain(token.slice(7, 30));

  await revokeToken(id);
  // It does not fall back on the local user either.
  expect(await identify(bearer(token))).toBeUndefined();
});

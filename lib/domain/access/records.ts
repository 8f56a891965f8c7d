import { z } from "zod";
import { ROLES } from "./roles";

export const SHORTEST_PASSWORD = 10;
const LONGEST_PASSWORD = 128;

const role = z.enum(ROLES, `Choose one of ${ROLES.join(", ")}.`);
const name = z.string().trim().min(1, "Give a name.").max(80, "Keep the name within 80 characters.");
const email = z.string().trim().toLowerCase().max(254).pipe(z.email("This is not an email address."));
const instant = z.iso.datetime();

export const passwordSchema = z
  .string()
  .min(SHORTEST_PASSWORD, `Use at least ${SHORTEST_PASSWORD} characters.`)
  .max(LONGEST_PASSWORD, `Use at most ${LONGEST_PASSWORD} characters.`);
const typedPassword = z.string().min(1, "Give the password.").max(LONGEST_PASSWORD);

export const signInSchema = z.strictObject({ email, password: typedPassword });
export const passwordChangeSchema = z.strictObject({ currentPassword: typedPassword, newPassword: passwordSchema });
export const newAccountSchema = z.strictObject({ name, email, role, password: passwordSchema });
export const accountChangeSchema = newAccountSchema.partial();
export const setupSchema = newAccountSchema.omit({ role: true }).extend({ secret: z.string().max(200) });
export const newTokenSchema = z.strictObject({ name, role });

export const actorSchema = z.object({ kind: z.enum(["local", "account", "token"]), id: z.string(), name, role });

export const accountSchema = z.object({
  id: z.string(),
  name,
  email: z.email(),
  role,
  lastSignInAt: instant.nullable(),
  revision: z.string(),
});

export const tokenSchema = z.object({
  id: z.string(),
  name,
  role,
  ending: z.string().describe("The token's last characters."),
  createdAt: instant,
  createdBy: z.string(),
  lastUsedAt: instant.nullable(),
  revokedAt: instant.nullable(),
});
export const issuedTokenSchema = tokenSchema.extend({ token: z.string().describe("Shown only this once.") });

export const activitySchema = z.object({
  id: z.number().int(),
  at: instant,
  by: z.string(),
  action: z.string(),
  request: z.string(),
  subject: z.string().describe("What was changed, by the name that it had. Empty if it has none."),
  detail: z.string().describe("Its old and new values, in words."),
});

export type NewAccount = z.infer<typeof newAccountSchema>;
export type Account = z.infer<typeof accountSchema>;
export type Token = z.infer<typeof tokenSchema>;
export type IssuedToken = z.infer<typeof issuedTokenSchema>;
export type Activity = z.infer<typeof activitySchema>;

import { z } from "zod";
import { nameSchema } from "../model/company";
import type { Duty } from "../progress/ids";
import { MS_PER_DAY } from "../tanks/tank";

/** Whose link it is. A truck's is for whoever drives it on a day that names no driver. */
export type Holder = { kind: "driver" | "truck" | "customer"; id: string };

/** A route with one of these permissions lets in that kind of link, and nothing else. */
export type LinkPermission = "driver's link" | "customer's link";

export const isLinkPermission = (permission: string): permission is LinkPermission => permission.endsWith("'s link");

export const LINKS = {
  driver: { permission: "driver's link", page: "/driver", days: 30 },
  truck: { permission: "driver's link", page: "/driver", days: 30 },
  customer: { permission: "customer's link", page: "/my-orders", days: 365 },
} as const;

export const holderKey = ({ kind, id }: Holder) => `${kind}:${id}`;

export function holderOf(key: string): Holder {
  const [kind, ...id] = key.split(":");
  return { kind: kind as Holder["kind"], id: id.join(":") };
}

/** The key of the one holder whose work a route is. */
export const holderOfDuty = ({ truck, driver }: Duty) =>
  holderKey(driver ? { kind: "driver", id: driver } : { kind: "truck", id: truck });

export const driverHolderSchema = nameSchema
  .regex(/^(driver|truck):./, "must be driver:ID or truck:ID")
  .describe("driver:ID, or truck:ID for a truck's trips that name no driver");

export const linkSchema = z.object({
  holder: z.string(),
  path: z.string().describe("What follows the server's address. The part after # is the secret, and a Bearer token."),
  url: z.string().optional().describe("The whole address, if the server was started with --url"),
  expiresAt: z.iso.datetime(),
  usedAt: z.iso.datetime().optional(),
});

/** A link in the last quarter of its life is not handed out again, though it works until it expires. */
export const isNearItsEnd = ({ holder, expiresAt }: Link) =>
  Date.parse(expiresAt) - Date.now() < (LINKS[holderOf(holder).kind].days * MS_PER_DAY) / 4;

export type Link = z.infer<typeof linkSchema>;

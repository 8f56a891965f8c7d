/** In rising order: each role may do all that the one before it may. */
export const ROLES = ["read-only", "operator", "dispatcher", "manager", "administrator"] as const;
export type Role = (typeof ROLES)[number];

export const LOWEST_ROLE = {
  read: "read-only",
  orders: "operator",
  plans: "dispatcher",
  fleet: "manager",
  admin: "administrator",
} as const satisfies Record<string, Role>;
export type Permission = keyof typeof LOWEST_ROLE;

/** Who is acting. `name` is what a change records as its author. */
export type Actor = { kind: "local" | "account" | "token"; id: string; name: string; role: Role };

/** Whoever is at this machine while it has no accounts. */
export const LOCAL_ACTOR: Actor = { kind: "local", id: "local", name: "Local user", role: "administrator" };

export function may(role: Role, permission: Permission): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(LOWEST_ROLE[permission]);
}

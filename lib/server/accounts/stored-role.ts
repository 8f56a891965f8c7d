import type { Role } from "../../domain/access/roles";
import type { Role as StoredRole } from "../db/generated/client";

// A name in a Prisma enum cannot hold a hyphen.

export const toStoredRole = (role: Role): StoredRole => (role === "read-only" ? "readOnly" : role);
export const fromStoredRole = (role: StoredRole): Role => (role === "readOnly" ? "read-only" : role);

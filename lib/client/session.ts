"use client";

import { type Actor, may, type Permission } from "../domain/access/roles";
import { useRead } from "./reads";

export const useSession = () => useRead("GET /api/session", {}, { staleTime: 60_000 });

/** Who is using the console, once that is known. */
export function useActor(): Actor | undefined {
  return useSession().data;
}

/** Whether to offer something. The server is what enforces it, so it is offered until the role is known. */
export function useMay(permission: Permission): boolean {
  const actor = useActor();
  return actor === undefined || may(actor.role, permission);
}

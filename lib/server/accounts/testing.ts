import type { Role } from "../../domain/access/roles";
import { addAccount } from "./accounts";
import { signIn } from "./sessions";

export const TEST_PASSWORD = "diesel and petrol";

export function addTestAccount(role: Role) {
  return addAccount({ name: `The ${role}`, email: `${role}@example.com`, role, password: TEST_PASSWORD });
}

/** The headers of a browser that has signed in. */
export async function signedIn(email: string, password = TEST_PASSWORD): Promise<Headers> {
  return cookiesFrom(await signIn({ email, password }, new Headers()));
}

export function cookiesFrom(response: Response): Headers {
  const cookies = response.headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
  return new Headers({ cookie: cookies.join("; ") });
}

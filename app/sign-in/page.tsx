import { redirect } from "next/navigation";
import { connection } from "next/server";
import { Door } from "@/components/accounts/door";
import { SignInScreen } from "@/components/accounts/sign-in";
import { hasAccounts } from "@/lib/server/accounts/accounts";
import { isLoopbackOnly } from "@/lib/server/http/exposure";

export const metadata = { title: "Sign in" };

export default async function SignInPage() {
  await connection();
  if (await hasAccounts()) return <SignInScreen />;
  if (isLoopbackOnly()) redirect("/");
  return (
    <Door title="Ullage has no accounts yet">
      <p>
        Whoever runs it makes the first one, with the link that it printed as it started. The command{" "}
        <code className="whitespace-nowrap text-xs">ullage account link</code> prints another.
      </p>
    </Door>
  );
}

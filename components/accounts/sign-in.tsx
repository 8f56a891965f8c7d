"use client";

import { Button } from "@/components/ui";
import { call } from "@/lib/client/api";
import { Door, DoorForm } from "./door";
import { useTextForm } from "./use-text-form";

export function SignInForm({ onSignedIn }: { onSignedIn(): void }) {
  const form = useTextForm({ email: "", password: "" }, (body) => call("POST /api/sign-in", { body }).then(onSignedIn));
  return (
    <DoorForm onSubmit={form.submit}>
      {form.field("email", "Email", { type: "email", autoComplete: "username", autoFocus: true })}
      {form.field("password", "Password", { type: "password", autoComplete: "current-password" })}
      {form.notice}
      <Button type="submit" variant="primary" busy={form.isBusy}>
        Sign in
      </Button>
    </DoorForm>
  );
}

/** The page that was asked for, as long as it is one of ours. */
function wantedPage(): string {
  const next = new URLSearchParams(location.search).get("next") ?? "/";
  const url = URL.canParse(next, location.origin) ? new URL(next, location.origin) : undefined;
  return url?.origin === location.origin ? url.href : "/";
}

export function SignInScreen() {
  return (
    <Door title="Sign in to Ullage" footnote="An administrator can give you an account, or a new password.">
      <SignInForm onSignedIn={() => location.replace(wantedPage())} />
    </Door>
  );
}

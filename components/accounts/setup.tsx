"use client";

import { Button } from "@/components/ui";
import { call } from "@/lib/client/api";
import { Door, DoorForm } from "./door";
import { NEW_PASSWORD, useTextForm } from "./use-text-form";

export function SetupScreen() {
  const form = useTextForm({ name: "", email: "", password: "" }, async (values) => {
    await call("POST /api/setup", { body: { ...values, secret: location.hash.slice(1) } });
    location.replace("/accounts");
  });
  return (
    <Door
      title="Make the first administrator"
      description="From then on everyone signs in, and you can add the others."
    >
      <DoorForm onSubmit={form.submit}>
        {form.field("name", "Your name", { autoComplete: "name", autoFocus: true })}
        {form.field("email", "Email", { type: "email", autoComplete: "username" })}
        {form.field("password", "Password", NEW_PASSWORD)}
        {form.notice}
        <Button type="submit" variant="primary" busy={form.isBusy}>
          Make the account
        </Button>
      </DoorForm>
    </Door>
  );
}

"use client";

import { CircleUser, KeyRound, LogOut, Users } from "lucide-react";
import { useEffect, useState } from "react";
import { Dialog, IconButton, Menu, MenuItem, MenuLabel, MenuSeparator, messageOf, toast } from "@/components/ui";
import { call, SIGNED_OUT } from "@/lib/client/api";
import { forgetAll } from "@/lib/client/kept";
import { queryClient, refresh } from "@/lib/client/reads";
import { useActor } from "@/lib/client/session";
import { may } from "@/lib/domain/access/roles";
import { FormDialog } from "./form-dialog";
import { roleName } from "./role-select";
import { SignInForm } from "./sign-in";
import { NEW_PASSWORD, useTextForm } from "./use-text-form";

function signOut() {
  call("POST /api/sign-out").then(
    () => forgetAll().then(() => location.assign("/sign-in")),
    (error) => toast.error(messageOf(error)),
  );
}

/** Who is signed in, at the end of the top bar. */
export function AccountMenu() {
  const actor = useActor();
  const [isChangingPassword, setChangingPassword] = useState(false);
  const label = actor?.kind === "account" ? `Account: ${actor.name}` : "Account";
  return (
    <>
      <Menu trigger={<IconButton icon={CircleUser} label={label} />}>
        <MenuLabel>
          {actor?.kind === "account" ? `${actor.name} · ${roleName(actor.role)}` : "Sign-in is off"}
        </MenuLabel>
        {actor && may(actor.role, "admin") && (
          <MenuItem icon={Users} href="/accounts">
            Accounts and API
          </MenuItem>
        )}
        {actor?.kind === "account" && (
          <>
            <MenuItem icon={KeyRound} onSelect={() => setChangingPassword(true)}>
              Change password
            </MenuItem>
            <MenuSeparator />
            <MenuItem icon={LogOut} onSelect={signOut}>
              Sign out
            </MenuItem>
          </>
        )}
      </Menu>
      {isChangingPassword && <PasswordDialog onClose={() => setChangingPassword(false)} />}
      <SignInAgain />
    </>
  );
}

function PasswordDialog({ onClose }: { onClose(): void }) {
  const form = useTextForm({ currentPassword: "", newPassword: "" }, async (values) => {
    await call("PUT /api/session/password", { body: values });
    toast.success("Your password is changed.");
    onClose();
  });
  return (
    <FormDialog
      title="Change password"
      description="This signs you out everywhere else."
      action="Change"
      form={form}
      onClose={onClose}
    >
      {form.field("currentPassword", "Current password", { type: "password", autoComplete: "current-password" })}
      {form.field("newPassword", "New password", NEW_PASSWORD)}
    </FormDialog>
  );
}

/** When the session ends, this asks over the page, so that unsaved work on it is not lost. */
function SignInAgain() {
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    const open = () => setOpen(true);
    addEventListener(SIGNED_OUT, open);
    return () => removeEventListener(SIGNED_OUT, open);
  }, []);

  function carryOn() {
    setOpen(false);
    queryClient().invalidateQueries({ predicate: ({ state }) => state.error !== null });
    refresh("session");
  }
  return (
    <Dialog
      open={isOpen}
      size="sm"
      title="Sign in to go on"
      description="What is on the page stays as it is."
      onClose={() => setOpen(false)}
    >
      <SignInForm onSignedIn={carryOn} />
    </Dialog>
  );
}

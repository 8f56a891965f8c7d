"use client";

import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { Optional } from "@/components/records/more-fields";
import { Button, Field, FieldGroup, Input, messageOf, Notice, toast } from "@/components/ui";
import { ApiError, call } from "@/lib/client/api";
import { refresh, useRead } from "@/lib/client/reads";
import type { GeocoderSettings as Settings } from "@/lib/domain/map/addresses";

export function GeocoderSettings() {
  const saved = useRead("GET /api/travel/geocoder").data;
  if (!saved) return null;
  return (
    <Optional title="Look up addresses at a Nominatim server instead" isUsed={saved.address !== ""}>
      <GeocoderForm key={`${saved.address} ${saved.email}`} saved={saved} />
    </Optional>
  );
}

function GeocoderForm({ saved }: { saved: Settings }) {
  const [draft, setDraft] = useState(saved);
  const save = useMutation({
    mutationFn: () => call("PUT /api/travel/geocoder", { body: draft }),
    onSuccess() {
      toast.success("Address settings saved");
      void refresh("travel");
    },
  });
  const errors = save.error instanceof ApiError ? save.error.fieldErrors : {};
  const field = (name: keyof Settings, label: string, hint: string) => (
    <Field label={label} hint={hint} error={errors[name] && `It ${errors[name]}.`}>
      <Input
        spellCheck={false}
        value={draft[name]}
        onChange={({ target }) => setDraft({ ...draft, [name]: target.value.trim() })}
      />
    </Field>
  );
  return (
    <form
      aria-label="Nominatim"
      className="flex flex-col gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        save.mutate();
      }}
    >
      <FieldGroup>
        {field("address", "Server", "Each address that is looked up is sent there. Blank searches the map.")}
        {field("email", "Contact e-mail", "Sent along, so that the server's operator can reach you.")}
      </FieldGroup>
      <p className="text-muted text-xs">
        It is asked once a second at most, never while someone types, and never twice for the same words. Read its
        operator's usage policy first.
      </p>
      {save.error && Object.keys(errors).length === 0 && <Notice tone="bad">{messageOf(save.error)}</Notice>}
      <Button type="submit" variant="primary" className="self-end" busy={save.isPending}>
        Save
      </Button>
    </form>
  );
}

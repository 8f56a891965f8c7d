"use client";

import { useMutation } from "@tanstack/react-query";
import { Eraser } from "lucide-react";
import { Button, Card, confirm, messageOf, toast } from "@/components/ui";
import { call } from "@/lib/client/api";
import { forgetAll } from "@/lib/client/kept";
import { useHasDemo } from "@/lib/client/queries";
import { useMay } from "@/lib/client/session";

/** Shows only while the demo is loaded, and only to those who may clear it. */
export function ClearDemoButton({ size }: { size?: "sm" }) {
  const [hasDemo, mayClear] = [useHasDemo(), useMay("admin")];
  const clear = useMutation({
    mutationFn: () => call("DELETE /api/demo"),
    // A fresh page, because every screen's memory of the demo must go too.
    onSuccess: () => forgetAll().then(() => window.location.assign("/stations")),
    onError: (error) => toast.error(messageOf(error)),
  });

  async function ask() {
    const description =
      "The demo's stations and trucks go for good, with their orders, tanks and plans. Stations and trucks that you added stay.";
    if (await confirm({ title: "Clear the demo?", description, action: "Clear demo", danger: true })) clear.mutate();
  }

  if (!hasDemo || !mayClear) return null;
  return (
    <Button size={size} icon={Eraser} busy={clear.isPending} onClick={ask}>
      Clear demo
    </Button>
  );
}

export function DemoSettings() {
  const [hasDemo, mayClear] = [useHasDemo(), useMay("admin")];
  if (!hasDemo) return null;
  return (
    <Card title="Demo">
      <div className="flex flex-wrap items-center justify-between gap-3">
        <p className="flex-1 basis-64 text-muted">
          You are looking at an invented company in Singapore.{" "}
          {mayClear ? "Clear it to plan your own days." : "An administrator can clear it."}
        </p>
        <ClearDemoButton />
      </div>
    </Card>
  );
}

#!/usr/bin/env node
// The `ullage` command. In a checkout it first brings the dependencies and the bundle up to date.
import { distUrl, isCheckout } from "./prepare/project.js";

if (isCheckout) {
  const { prepareCode } = await import("./prepare/code.js");
  await prepareCode();
}
await import(distUrl("cli.js"));

#!/usr/bin/env node
// The `ullage` command. In a checkout it first brings the dependencies and the bundle up to date.
import { prepareCode } from "./prepare/code.js";
import { distUrl, isCheckout } from "./prepare/project.js";

if (isCheckout) await prepareCode();
await import(distUrl("cli.js"));

export { useCompany } from "./company";
export { ShellActions } from "./shell";
export { setDay, useDay, useToday, useWithDay } from "./use-day";

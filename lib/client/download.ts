import { unitsHeader } from "./api";

/** Fetched first, so that a refusal is shown as a message and not saved as a file. */
export async function download(address: string) {
  const response = await fetch(address, { headers: unitsHeader() });
  if (!response.ok) throw new Error((await response.json()).error.message);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = /filename="(.+)"/.exec(response.headers.get("Content-Disposition") ?? "")?.[1] ?? "export";
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

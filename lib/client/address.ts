/** Sets or removes parts of the address's query, so that a reload or a link shows the same. */
export function setInAddress(changes: Record<string, string | undefined>): void {
  const address = new URL(window.location.href);
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) address.searchParams.delete(name);
    else address.searchParams.set(name, value);
  }
  window.history.replaceState(null, "", address);
}

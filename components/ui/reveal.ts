/** Brings an element into view inside its own scrolling box. `scrollIntoView` would move the whole page on a phone. */
export function revealIn(scroller: HTMLElement | null, selector: string) {
  const target = scroller?.querySelector(selector)?.getBoundingClientRect();
  if (!scroller || !target) return;
  const box = scroller.getBoundingClientRect();
  const stickyEdge = 30;
  if (target.top >= box.top + stickyEdge && target.bottom <= box.bottom - stickyEdge) return;
  scroller.scrollTop += target.top - box.top - Math.max(0, (box.height - target.height) / 2);
}

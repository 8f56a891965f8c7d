/** In the top bar, to the right of Optimise. */
export function ToolbarExtras() {
  return null;
}

/** Under the day's figures. */
export function BannerExtras() {
  return null;
}

/** Further items in a trip's menu. */
export function TripMenuExtras(_: { truck: string; trip: number }) {
  return null;
}

/** Further items in a stop's menu. */
export function StopMenuExtras(_: { truck: string; trip: number; stop: number }) {
  return null;
}

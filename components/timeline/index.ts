export { WorkBlock } from "./blocks";
export { Timeline } from "./timeline";
export type { BlockProps, Scale, TimelineBlock, TimelineRow } from "./types";

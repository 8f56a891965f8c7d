import { InputError } from "../../lib/domain/model/input-error";
import { groupsOf, meanOf } from "./report";
import type { Result } from "./trial";

const PANEL = { width: 440, height: 320, left: 56, right: 24, top: 44, bottom: 48 };
const COLOURS = { ullage: "#1d5fd1", peer: "#c2410c", ink: "#27303d", grid: "#e2e6ec" };

const escaped = (text: string) => text.replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const label = (x: number, y: number, text: string, anchor = "middle", colour = COLOURS.ink) =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}" fill="${colour}">${escaped(text)}</text>`;

/** An SVG of mean gap against time, with a panel for each set. Each point is a run of its own, given that long. */
export function plotOf(results: Result[], peerName: string): string {
  const sets = groupsOf(results, ({ instance }) => instance.set);
  const panels = sets.map(
    (set, index) => `<g transform="translate(${index * PANEL.width})">${panelOf(set, peerName)}</g>`,
  );
  const size = `width="${sets.length * PANEL.width}" height="${PANEL.height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="system-ui, sans-serif" font-size="12">`,
    "<title>Mean gap to the best known cost, against time</title>",
    `<rect ${size} fill="white"/>`,
    ...panels,
    "</svg>\n",
  ].join("\n");
}

function panelOf(results: Result[], peerName: string): string {
  const budgets = groupsOf(results, ({ seconds }) => `${seconds}`).sort(
    ([a], [b]) => (a.seconds ?? 0) - (b.seconds ?? 0),
  );
  const times = budgets.map(([{ seconds = 0 }]) => seconds);
  const lines = (["ullage", "peer"] as const).map((solver) => ({
    solver,
    points: budgets
      .map((runs, index) => ({ seconds: times[index], gap: meanOf(runs, solver, "gapPercent") }))
      .filter(({ gap }) => Number.isFinite(gap)),
  }));
  const gaps = lines.flatMap(({ points }) => points.map(({ gap }) => gap));
  if (times.length < 2 || gaps.length === 0) {
    throw new InputError("A plot needs best known costs and several times, such as --seconds 1,3,10.");
  }

  const ticks = ticksFor(Math.min(0, ...gaps), Math.max(0.01, ...gaps));
  const [left, right, top, bottom] = [PANEL.left, PANEL.width - PANEL.right, PANEL.top, PANEL.height - PANEL.bottom];
  const x = (seconds: number) =>
    left + 20 + ((right - left - 40) * Math.log(seconds / times[0])) / Math.log(times[times.length - 1] / times[0]);
  const y = (gap: number) => bottom - ((bottom - top) * (gap - ticks[0])) / (ticks[ticks.length - 1] - ticks[0]);

  const grid = ticks.flatMap((gap) => [
    `<path d="M${left} ${y(gap).toFixed(1)}H${right}" stroke="${COLOURS.grid}"/>`,
    label(left - 8, y(gap) + 4, `${gap}%`, "end"),
  ]);
  const curves = lines.flatMap(({ solver, points }, index) => {
    if (points.length === 0) return [];
    const colour = COLOURS[solver];
    const places = points.map(({ seconds, gap }) => `${x(seconds).toFixed(1)},${y(gap).toFixed(1)}`);
    const stroke = `fill="none" stroke="${colour}" stroke-width="2"${solver === "peer" ? ' stroke-dasharray="6 4"' : ""}`;
    const keyAt = right - 180 + 80 * index;
    return [
      `<polyline points="${places.join(" ")}" ${stroke}/>`,
      ...places.map((place) => `<circle transform="translate(${place})" r="3" fill="${colour}"/>`),
      `<path d="M${keyAt} 18h18" ${stroke}/>`,
      label(keyAt + 24, 22, solver === "peer" ? peerName : "Ullage", "start", colour),
    ];
  });
  return [
    label(12, 22, `${results[0].instance.set}: mean gap to best known`, "start"),
    ...grid,
    ...times.map((seconds) => label(x(seconds), bottom + 18, `${seconds}`)),
    label((left + right) / 2, bottom + 38, "seconds allowed (log scale)"),
    ...curves,
  ].join("\n");
}

/** Round values that span the range in at most about six steps. */
function ticksFor(low: number, high: number): number[] {
  const power = 10 ** Math.floor(Math.log10((high - low) / 6));
  const step = power * ([1, 2, 5].find((factor) => (high - low) / (power * factor) <= 6) ?? 10);
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
  return Array.from({ length: last - first + 1 }, (_, index) => Number(((first + index) * step).toPrecision(6)));
}

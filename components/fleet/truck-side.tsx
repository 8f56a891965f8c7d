import { formatKg, formatLitres, formatVolume, formatWeight } from "@/lib/client/format";
import { tankLitres } from "@/lib/domain/model/capacity";
import type { Truck } from "@/lib/domain/model/fuel";

interface TruckSideProps {
  truck: Pick<Truck, "compartments" | "axles">;
  /** What is in each compartment. */
  loads: { litres: number; colour?: string }[];
  axleKg: number[];
}

const TANK = { left: 34, width: 204, top: 2, height: 30 };
const [FIRST_AXLE, LAST_AXLE] = [28, 206];
/** Half a kilogram is lost in rounding, and must not show as a fault. */
const ROUNDING = 0.5;

/** The truck from the side, with each compartment's level and what each axle bears against its limit. */
export function TruckSide({ truck, loads, axleKg }: TruckSideProps) {
  const { compartments, axles = [] } = truck;
  const scale = TANK.width / tankLitres(truck);
  const parts = compartments.map(({ litres: size }, index) => ({
    ...loads[index],
    x: TANK.left + scale * tankLitres({ compartments: compartments.slice(0, index) }),
    width: scale * size,
    height: TANK.height * Math.min(1, loads[index].litres / size),
  }));
  const wheels = axles.map(({ name, minKg = 0, maxKg }, index) => {
    const kg = axleKg[index];
    const fault =
      kg > maxKg + ROUNDING
        ? `over ${formatWeight(maxKg)}`
        : kg < minKg - ROUNDING
          ? `under ${formatWeight(minKg)}`
          : undefined;
    const along = axles.length === 3 && index === 1 ? 0.36 : index / Math.max(1, axles.length - 1);
    return {
      name: name ?? `Axle ${index + 1}`,
      kg,
      fault,
      limit: fault ?? `of ${formatWeight(maxKg)}`,
      x: FIRST_AXLE + along * (LAST_AXLE - FIRST_AXLE),
    };
  });
  const aboard = `Aboard: ${parts.map(({ litres }) => formatLitres(litres)).join(", ")}`;
  const label = [...wheels.map(({ name, kg, limit }) => `${name} ${formatKg(kg)} ${limit}`), aboard].join(". ");
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox="0 0 240 74"
      className="w-full text-[10px] [print-color-adjust:exact]"
      textAnchor="middle"
    >
      <path d="M17 8h12a3 3 0 0 1 3 3v25H6V22l5-11a6 6 0 0 1 6-3z" className="fill-muted" />
      <path d="M16 12h9v10H11z" className="fill-surface" />
      <path d="M6 35h232" className="stroke-muted" strokeWidth="2" />
      {parts.map(({ x, width, height, litres, colour = "var(--color-muted)" }, index) => (
        <g key={index}>
          <rect x={x} y={TANK.top + TANK.height - height} width={width} height={height} fill={colour} opacity="0.4" />
          <rect x={x} y={TANK.top} width={width} height={TANK.height} rx="2" className="fill-none stroke-muted" />
          {litres > 0 && width > 24 && (
            <text x={x + width / 2} y="20" className="fill-ink text-[9px]">
              {formatVolume(litres)}
            </text>
          )}
        </g>
      ))}
      {wheels.map(({ x, kg, limit, fault }, index) => (
        <g key={index} className={fault ? "fill-bad" : "fill-ink"}>
          <circle
            cx={x}
            cy="42"
            r="5.5"
            strokeWidth="3.5"
            className={fault ? "fill-surface stroke-bad" : "fill-surface stroke-ink"}
          />
          <text x={x} y="61" className="font-semibold">
            {axles.length > 3 ? formatWeight(kg) : formatKg(kg)}
          </text>
          <text x={x} y="72" className={fault ? "text-[9px]" : "fill-muted text-[9px]"}>
            {limit}
          </text>
        </g>
      ))}
    </svg>
  );
}

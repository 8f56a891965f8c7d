import { AxleLoads } from "@/components/fleet/axle-loads";
import { formatKg, formatLitres, formatNumber, formatVolume } from "@/lib/client/format";
import { wholeLitres } from "@/lib/domain/evaluate";
import { sum } from "@/lib/domain/evaluate/context";
import { toShown } from "@/lib/domain/model/units";
import { UNITS, unitLabel } from "@/lib/domain/model/words";
import { Blanks, Facts, Sheet, type SheetProps } from "./sheet";

const WIDE_ONLY = "max-sm:hidden print:table-cell";

/** For the rack: what goes into each compartment. */
export function LoadingSheet(props: SheetProps & { bay?: number }) {
  const { context } = props.paperwork;
  const { truck, trips } = props.route;
  const trip = trips[props.index];
  // Rounded in the unit that is printed, so that the column adds up to its total.
  const weights = wholeLitres(trip.compartments.map(({ kg }) => toShown("kg", kg)));
  const products = [...new Set(trip.compartments.flatMap(({ product }) => product ?? []))];
  const totalOf = (product: string) => sum(trip.compartments, (held) => (held.product === product ? held.litres : 0));
  return (
    <Sheet title="Loading sheet" {...props}>
      <Facts
        facts={{
          Terminal: context.siteName(trip.terminal),
          ...(props.bay !== undefined && { Bay: String(props.bay + 1) }),
          "Load at": context.style.clock(trip.start),
          "Depart at": context.style.clock(trip.departure),
          ...(truck.payloadKg !== undefined && { "Payload limit": formatKg(truck.payloadKg) }),
        }}
      />
      <table className="w-full text-right text-base **:[td,th]:px-1 sm:**:[td,th]:px-2 **:[td,th]:py-2.5">
        <thead className="text-muted text-xs">
          <tr className="border-line-strong border-b *:font-medium">
            <th className="w-px text-left">
              <span className="sm:hidden print:hidden">No.</span>
              <span className="max-sm:hidden print:inline">Compartment</span>
            </th>
            <th className="text-left">Product</th>
            <th>{unitLabel("Litres")}</th>
            <th>Weight</th>
            <th className={WIDE_ONLY}>Holds</th>
            <th className={`w-32 ${WIDE_ONLY}`}>Meter reading</th>
          </tr>
        </thead>
        <tbody>
          {trip.compartments.map(({ index, product, litres, capacity }) => (
            <tr key={index} className="border-line-strong border-b">
              <th scope="row" className="text-left font-semibold text-lg">
                {index + 1}
              </th>
              <td className={`wrap-anywhere text-left ${product ? "font-semibold" : "text-muted"}`}>
                {product ? context.productName(product) : "Leave empty"}
              </td>
              <td className="font-semibold text-lg">{product ? formatVolume(litres) : "–"}</td>
              <td className="whitespace-nowrap">{product ? `${formatNumber(weights[index])} ${UNITS.kg}` : "–"}</td>
              <td className={`text-muted ${WIDE_ONLY}`}>{formatLitres(capacity)}</td>
              <td className={`border-line-strong border-l ${WIDE_ONLY}`} />
            </tr>
          ))}
        </tbody>
        <tfoot>
          <tr className="font-semibold">
            <th scope="row" colSpan={2} className="text-left font-semibold">
              Total
            </th>
            <td className="text-lg">{formatVolume(trip.litres)}</td>
            <td className="whitespace-nowrap">{formatKg(trip.kg)}</td>
            <td className={`font-normal text-muted ${WIDE_ONLY}`}>{formatLitres(trip.capacity)}</td>
            <td className={WIDE_ONLY} />
          </tr>
        </tfoot>
      </table>
      <p className="wrap-anywhere">
        <span className="text-muted">By product: </span>
        {products.map((product) => `${context.productName(product)} ${formatLitres(totalOf(product))}`).join(" · ")}
      </p>
      <AxleLoads
        truck={truck}
        trip={trip}
        siteName={(id) => context.siteName(id)}
        className="grid-cols-2 sm:grid-cols-3 print:grid-cols-4"
      />
      <Blanks labels={["Loaded by", "Seal numbers", "Driver's signature"]} />
    </Sheet>
  );
}

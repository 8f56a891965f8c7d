import clsx from "clsx";
import { ON_PRODUCT, productColour } from "@/components/ui";
import { formatLitres, formatVolume } from "@/lib/client/format";
import type { ProductRecord } from "@/lib/domain/model/company";
import type { Compartment } from "@/lib/domain/model/fuel";

/** A truck's compartments to scale. One that is kept for a product has that product's colour and name. */
export function CompartmentBar({ compartments, products }: { compartments: Compartment[]; products: ProductRecord[] }) {
  const parts = compartments.map(({ litres, product }, position) => {
    const index = products.findIndex(({ id }) => id === product);
    const only = products[index]?.name;
    return { position, litres, index, only, title: formatLitres(litres) + (only ? `, ${only} only` : "") };
  });
  return (
    <span role="img" aria-label={parts.map(({ title }) => title).join("; ")} className="flex h-5 gap-0.5 text-2xs">
      {parts.map(({ position, litres, index, only, title }) => (
        <span
          key={position}
          title={title}
          className={clsx("min-w-0 truncate rounded-sm text-center leading-5", !only && "bg-line")}
          style={{ flex: `${litres} 1 0`, ...(only && { background: productColour(index), color: ON_PRODUCT }) }}
        >
          {formatVolume(litres)} {only}
        </span>
      ))}
    </span>
  );
}

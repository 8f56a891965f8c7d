import { amountText, type Quantity, usualText } from "@/lib/domain/model/numbers";
import { listText } from "@/lib/domain/model/words";
import { confirm } from "./confirm";

/** Asks whether amounts that are far from the usual are meant. `where` names each one's field or cell. */
export function confirmUnusual(amounts: { value: number; where?: string }[], quantity: Quantity): Promise<boolean> {
  const [{ value, where }] = amounts;
  const isOne = amounts.length === 1;
  const all = amounts.map(({ value, where }) => `${amountText(value, quantity)} (${where})`);
  const places = isOne ? where : listText(all, 5);
  return confirm({
    title: isOne ? `Is ${amountText(value, quantity)} right?` : `Are these ${amounts.length} amounts right?`,
    description: `${places ? `${places}. ` : ""}${usualText(quantity)}`,
    action: isOne ? "It is right" : "They are right",
  });
}

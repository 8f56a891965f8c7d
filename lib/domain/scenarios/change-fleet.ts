import type { Truck } from "../model/fuel";
import type { Change, ChangeOf } from "./scenario";

export { tankLitres as volumeOf } from "../model/capacity";

/** The amounts that were filled in. A blank one leaves what there is. */
export function given<Amounts extends object>(amounts: Amounts): Partial<Amounts> {
  return Object.fromEntries(Object.entries(amounts).filter(([, amount]) => amount !== undefined)) as Partial<Amounts>;
}

/** `name`, or else the first of "name 2", "name 3" and so on that is free. */
export function freeName(name: string, taken: Iterable<string | undefined>): string {
  const used = new Set([...taken].map((other) => other?.toLowerCase()));
  let free = name;
  for (let number = 2; used.has(free.toLowerCase()); number++) free = `${name} ${number}`;
  return free;
}

/** Rounded down to whole litres, so that a scaled fleet never holds more than its percentage says. */
function scaled(truck: Truck, percent: number): Truck {
  if (percent === 100) return truck;
  const scale = (amount: number) => Math.max(1, Math.floor((amount * percent) / 100));
  return {
    ...truck,
    compartments: truck.compartments.map((compartment) => ({
      ...compartment,
      litres: scale(compartment.litres),
      ...(compartment.minLitres && { minLitres: scale(compartment.minLitres) }),
      ...(compartment.avoid && {
        avoid: [Math.floor((compartment.avoid[0] * percent) / 100), scale(compartment.avoid[1])],
      }),
    })),
    ...(truck.payloadKg && { payloadKg: scale(truck.payloadKg) }),
  };
}

function withAdded(fleet: Truck[], { count, terminal, truck }: ChangeOf<"add-trucks">, step: number): Truck[] {
  const grown = [...fleet];
  for (let number = 1; number <= count; number++) {
    const name = freeName(
      truck.name,
      grown.map((other) => other.name),
    );
    grown.push({ ...truck, id: `added-${step}-${number}`, name, terminal });
  }
  return grown;
}

function changed(fleet: Truck[], change: Change, step: number): Truck[] {
  const isChosen = ({ id }: Truck) => !("trucks" in change) || !change.trucks || change.trucks.includes(id);
  const edit = (how: (truck: Truck) => Partial<Truck>) =>
    fleet.map((truck) => (isChosen(truck) ? { ...truck, ...how(truck) } : truck));
  switch (change.kind) {
    case "add-trucks":
      return withAdded(fleet, change, step);
    case "remove-trucks":
      return fleet.filter((truck) => !isChosen(truck));
    case "compartments":
    case "meters":
    case "shift":
    case "trips": {
      const { kind: _kind, trucks: _trucks, ...fields } = change;
      return edit(() => given(fields));
    }
    case "scale-capacity":
      return edit((truck) => scaled(truck, change.percent));
    case "truck-costs":
      return edit((truck) => ({ cost: { ...truck.cost, ...given(change.cost) } }));
    case "close-terminal":
      return fleet.flatMap((truck) => {
        if (truck.terminal !== change.terminal) return [truck];
        return change.moveTo ? [{ ...truck, terminal: change.moveTo }] : [];
      });
    default:
      return fleet;
  }
}

/** The fleet after the changes, in their order. The trucks that it is given are left as they are. */
export function changeFleet(fleet: Truck[], changes: Change[]): Truck[] {
  return changes.reduce(changed, fleet);
}

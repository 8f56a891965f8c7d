import type { Fields } from "../model/fields";

export const SUPPLY_FIELDS = {
  available: {
    kind: "yesNo",
    header: "Available",
    words: "stocked, in stock, has it",
    usual: true,
    form: { group: "available", label: "The terminal has this product" },
  },
  pricePerLitre: {
    kind: "money",
    measure: "perLitre",
    header: "Rack price",
    words: "price, price per litre, price per liter, unit price, preis, prix, precio, cena",
    form: { group: "terms", label: "Rack price of a litre", blank: "Not known", quantity: "price" },
  },
  dayLitres: {
    kind: "volume",
    header: "Daily allocation",
    words: "allocation per day, daily limit, daily litres, per day",
    form: { group: "terms", label: "Allocation for a day", blank: "No limit", quantity: "allocation" },
  },
  monthLitres: {
    kind: "volume",
    header: "Monthly allocation",
    words: "allocation per month, monthly limit, monthly litres, per month",
    form: { group: "terms", label: "Allocation for a month", blank: "No limit", quantity: "allocation" },
  },
  liftedElsewhere: {
    kind: "volume",
    header: "Lifted elsewhere",
    words: "already lifted",
    rare: true,
    form: { group: "terms", label: "Lifted outside Ullage", hint: "So far in that month.", quantity: "allocation" },
  },
} as const satisfies Fields;

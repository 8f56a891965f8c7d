import type { FuelProblem } from "../../../domain/model/fuel";
import { kaabachiExample, rudyExample, singaporeExample } from "./drawn";
import { linExample } from "./lin";

interface Example {
  name: string;
  make(): FuelProblem;
}

/** The examples that the console offers, by their name in its address. */
export const EXAMPLES: Record<string, Example> = {
  "singapore-loose": { name: "Singapore 2005: loose fleet", make: () => singaporeExample("loose") },
  "singapore-tight": { name: "Singapore 2005: tight fleet", make: () => singaporeExample("tight") },
  "singapore-under": { name: "Singapore 2005: too small a fleet", make: () => singaporeExample("under") },
  "kaabachi-10": { name: "Kaabachi: 10 stations", make: () => kaabachiExample(10) },
  "kaabachi-15": { name: "Kaabachi: 15 stations", make: () => kaabachiExample(15) },
  "kaabachi-50": { name: "Kaabachi: 50 stations", make: () => kaabachiExample(50) },
  "rudy-25": { name: "Rudy and Żelazny: 25 stations", make: () => rudyExample(25) },
  "rudy-424": { name: "Rudy and Żelazny: 424 stations", make: () => rudyExample(424) },
  lin: { name: "Lin: 8 customers with due times", make: linExample },
};

import type { FoundPlace } from "@/lib/domain/map/addresses";

export const PLACE_KINDS: Record<FoundPlace["kind"], string> = {
  address: "Address",
  fuel: "Fuel station",
  street: "Street only",
  town: "Town only",
};

export const placeText = ({ name, address }: FoundPlace) => [name, address].filter(Boolean).join(", ");

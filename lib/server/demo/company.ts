import { saveProducts } from "../company/products";
import { saveStations } from "../company/stations";
import { saveTerminals } from "../company/terminals";
import { saveTrucks } from "../company/trucks";
import { DEMO_PRODUCTS, DEMO_TERMINALS, DEMO_TRUCKS } from "./fleet";
import { DEMO_AUTHOR, DEMO_PREFIX, type DemoPart } from "./part";
import { DEMO_STATIONS } from "./stations";

export const companyPart: DemoPart = {
  async load(tx) {
    await saveProducts(DEMO_PRODUCTS, DEMO_AUTHOR, tx);
    await saveTerminals(DEMO_TERMINALS, DEMO_AUTHOR, tx);
    await saveStations(DEMO_STATIONS, DEMO_AUTHOR, tx);
    await saveTrucks(DEMO_TRUCKS, DEMO_AUTHOR, tx);
  },

  async clear(tx) {
    const id = { startsWith: DEMO_PREFIX };
    await tx.station.deleteMany({ where: { id } });
    await tx.truck.deleteMany({ where: { id } });
    // A terminal or product that the user's own records refer to has become theirs.
    const none = { none: {} };
    const trucks = await tx.truck.findMany({ include: { compartments: true } });
    const notIn = trucks.flatMap(({ loadsAt, compartments }) => [
      ...loadsAt,
      ...compartments.flatMap(({ products }) => products),
    ]);
    await tx.terminal.deleteMany({ where: { id: { ...id, notIn }, trucks: none, drivers: none } });
    await tx.product.deleteMany({
      where: { id: { ...id, notIn }, compartments: none, orders: none, standingOrders: none, tanks: none },
    });
  },
};

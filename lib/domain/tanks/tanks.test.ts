import { describe, expect, it } from "vitest";
import { forecastsOf } from "./forecast";
import { outlooksOf } from "./outlook";
import { estimateSales } from "./sales";
import { suggestOrders } from "./suggest";
import { tankWarnings } from "./warnings";

const DAY = "2026-12-21";
/** Hours after midnight of the day in Singapore. */
const hour = (hours) => Date.parse(`${DAY}T00:00+08:00`) + hours * 3_600_000;

/** 9,000 L of safe room, 4,700 L at midnight, and 200 L sold each hour. */
const tank = (fields) => ({
  id: "a",
  capacity: 10_000,
  safeFill: 0.9,
  reserve: 1100,
  dailySales: 4800,
  reading: { at: hour(0), litres: 4700 },
  ...fields,
});
const storage = (fields) => ({
  station: "s",
  product: "d",
  stationName: "Bedok",
  productName: "Diesel",
  tanks: [tank()],
  deliveries: [],
  orderedLitres: 0,
  ...fields,
});
const stocks = (...storages) => ({ now: hour(0), day: DAY, timeZone: "Asia/Singapore", storages });
const delivery = (hours, litres, state = "planned") => ({
  at: hour(hours),
  litres,
  state,
  day: hours < 24 ? DAY : "2026-12-22",
});
const suggestion = (fields) => suggestOrders(stocks(storage(fields)))[0];

describe("the forecast", () => {
  it("falls with sales, to the reserve and then to nothing", () => {
    expect(outlooksOf(stocks(storage()))[0]).toMatchObject({ level: 4700, reserveAt: hour(18), dryAt: hour(23.5) });
  });

  it("counts a planned delivery up to the safe fill, but neither one before the reading nor a bare order", () => {
    const deliveries = [delivery(-2, 3000), delivery(10, 9000), delivery(12, 5000, "ordered")];
    expect(outlooksOf(stocks(storage({ deliveries })))[0].dryAt).toBe(hour(10 + 45));
  });

  it("shares a load between two tanks by their room, and needs both read", () => {
    const other = tank({ dailySales: 0, reading: { at: hour(0), litres: 6350 } });
    // At 05:00 the rooms are 5,300 and 2,650 L.
    expect(forecastsOf([tank(), other], [delivery(5, 3000)]).map((each) => each.levelAt(hour(5)))).toEqual([
      5700, 7350,
    ]);
    expect(forecastsOf([tank(), tank({ reading: undefined })], [])).toBeUndefined();
  });

  it("puts the most urgent first, and tanks without a forecast last", () => {
    const tanks = [
      tank({ id: "unread", reading: undefined }),
      tank({ id: "slow", dailySales: 100 }),
      tank({ id: "fast" }),
    ];
    expect(outlooksOf(stocks(...tanks.map((each) => storage({ tanks: [each] })))).map((each) => each.tank.id)).toEqual([
      "fast",
      "slow",
      "unread",
    ]);
  });
});

describe("estimated sales", () => {
  const estimate = (readings, deliveries = []) =>
    estimateSales(
      [{ tank: tank(), readings: readings.map(([hours, litres]) => ({ at: hour(hours), litres })) }],
      deliveries,
    )[0];

  it("are what went out, deliveries counted", () => {
    expect(
      estimate(
        [
          [0, 5000],
          [24, 3000],
          [48, 6000],
        ],
        [delivery(30, 7000)],
      ),
    ).toBe((2000 + 4000) / 2);
  });

  it("leave out a rise that no delivery explains, and a spell that ended dry", () => {
    expect(
      estimate([
        [0, 5000],
        [24, 3000],
        [48, 8000],
        [240, 0],
      ]),
    ).toBe(2000);
  });

  it("are unknown from readings close together", () => {
    expect(
      estimate([
        [0, 5000],
        [3, 4900],
      ]),
    ).toBeUndefined();
  });
});

describe("a suggested order", () => {
  it("is the ullage, and closes at the reserve", () => {
    const { litres, priority, windowFor } = suggestion();
    expect([litres, priority, windowFor(litres)]).toEqual([
      4300,
      "critical",
      { earliest: 0, latest: 18 * 60, soft: true },
    ]);
  });

  it("opens when a larger load will fit, if it does that day", () => {
    expect(suggestion().windowFor(6000).earliest).toBe(8.5 * 60);
    expect(suggestion().windowFor(9100)).toBeUndefined();
  });

  it.each([
    [2500, "critical"],
    [1800, "high"],
    [1000, "normal"],
  ])("with %i L sold a day is %s", (dailySales, priority) => {
    expect(suggestion({ tanks: [tank({ dailySales })] }).priority).toBe(priority);
  });

  it("keeps inside the station's usual window", () => {
    expect(suggestion({ usualWindow: { earliest: 360, latest: 720 } }).windowFor(4300)).toEqual({
      earliest: 360,
      latest: 720,
    });
  });

  it("is wanted at once below the reserve", () => {
    const { litres, windowFor } = suggestion({ tanks: [tank({ reading: { at: hour(0), litres: 500 } })] });
    expect([litres, windowFor(litres)]).toEqual([8500, { earliest: 0, latest: 0, soft: true }]);
  });

  it("leaves room for tomorrow's planned delivery", () => {
    // By 06:00 tomorrow 6,000 L more are sold: 4,300 + 6,000 - 7,000.
    expect(suggestion({ deliveries: [delivery(30, 7000)] }).litres).toBe(3300);
  });

  it("waits for room in a full tank that sells fast", () => {
    // 500 L an hour reach the reserve at 15:48. Half way, there is room for 3,950 L.
    const { litres, windowFor } = suggestion({
      tanks: [tank({ dailySales: 12_000, reading: { at: hour(0), litres: 9000 } })],
    });
    expect([litres, windowFor(litres)]).toEqual([3950, { earliest: 7 * 60 + 55, latest: 15 * 60 + 48, soft: true }]);
  });

  it("is not made for a full tank, nor beside an order that will do, but tops up one that will not", () => {
    expect(suggestion({ tanks: [tank({ dailySales: 500, reading: { at: hour(0), litres: 8000 } })] })).toBeUndefined();
    expect(suggestion({ orderedLitres: 4300, deliveries: [delivery(0.01, 4300, "ordered")] })).toBeUndefined();
    expect(suggestion({ orderedLitres: 1000, deliveries: [delivery(0.01, 1000, "ordered")] }).litres).toBe(3300);
  });
});

describe("a plan's warnings", () => {
  const problem = {
    trucks: [{ id: "t", name: "T1" }],
    orders: [{ id: "o", station: "s", product: "d", litres: 9000 }],
  };
  function warnings(stops, fields) {
    const trips = stops.map(([hours, ...litres]) => ({
      stops: [{ start: hours * 60, drops: litres.map((each) => ({ order: "o", litres: each })) }],
    }));
    return tankWarnings(problem, { routes: [{ truck: "t", trips }], outsourced: [] }, stocks(storage(fields))).map(
      ({ message }) => message,
    );
  }

  it("are none when the load just fits in time, whatever the saved plan had", () => {
    expect(warnings([[10, 6300]], { deliveries: [delivery(4, 5000)] })).toEqual([]);
  });

  it("tell of a drop that would not fit on arrival, earlier drops counted", () => {
    expect(warnings([[5, 3000, 3000]])).toEqual([
      "Bedok: T1 brings 6,000 L of Diesel at 05:00, and only 5,300 L will fit.",
    ]);
    expect(
      warnings([
        [5, 5000],
        [10, 2000],
      ]),
    ).toEqual(["Bedok: T1 brings 2,000 L of Diesel at 10:00, and only 1,300 L will fit."]);
  });

  it("tell of a tank that runs dry before its truck, or with none coming", () => {
    expect(warnings([[25, 5000]])).toEqual(["Bedok: Diesel runs dry at 23:30, and T1 comes at 01:00 +1."]);
    expect(warnings([])).toEqual(["Bedok: Diesel runs dry at 23:30, and no truck comes that day."]);
  });
});

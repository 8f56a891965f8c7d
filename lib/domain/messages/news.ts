import type { CarrierRecord } from "../carriers/carrier";
import type { CustomerRecord } from "../customers/customer";
import { judged } from "../edit/draft";
import { type Context, contextOf } from "../evaluate/context";
import type { OrderReport } from "../evaluate/report";
import { instantOf, todayIn } from "../model/calendar";
import type { Settings, StationRecord } from "../model/company";
import { nameOf } from "../model/words";
import { type BoardTrip, boardOf } from "../progress/board";
import { type CarrierJob, carrierJobsOf } from "../progress/carrier-jobs";
import type { DayStanding } from "../progress/day-standing";
import type { Fact, FactOf } from "../progress/fact";
import { type Ledger, ledgerOf } from "../progress/ledger";
import { withRecord } from "../progress/with-record";
import type { Letter, MessageEvent } from "./channels";

// No fact sends a message by itself. A writer compares how the day stands with what each topic was last told, and
// drafts the difference. So a repeated fact drafts nothing, and a corrected or withdrawn one drafts a correction.

export interface Draft<Stated = unknown> extends Omit<Letter, "event"> {
  event: MessageEvent;
  /** What it is about, within its day and channel. */
  topic: string;
  /** What it says, for the next comparison. */
  stated: Stated;
  /** After this it would mislead, so it is not sent. */
  expiresAt?: Date;
}

export interface Listener {
  /** Whether it is to hear of what happened at this instant: the event is on, and was by then. */
  wants(event: MessageEvent, at: string): boolean;
  /** What it was last told, by topic, of the topics that start with this word. */
  told<Stated>(kind: string): Map<string, Stated>;
}

interface Records {
  settings: Settings;
  stations: StationRecord[];
  customers: CustomerRecord[];
  carriers: CarrierRecord[];
  /** By order. */
  references: Record<string, string | undefined>;
}

export type DeliveryFact = FactOf<"delivered"> | FactOf<"carrier-delivered">;
const isDelivery = (fact: Fact): fact is DeliveryFact => fact.kind === "delivered" || fact.kind === "carrier-delivered";

/** All that messages about a day are written from. */
export class News {
  readonly ledger: Ledger;
  readonly context: Context;
  readonly board: BoardTrip[];
  readonly carrierJobs: CarrierJob[];
  /** As the latest version has them. */
  readonly published: OrderReport[];
  /** Every report of a delivery, be it standing or not. */
  readonly deliveries: DeliveryFact[];
  readonly today: string;
  private readonly owners: Map<string, CustomerRecord>;
  private readonly stations: Map<string, StationRecord>;
  private readonly oldNames: Map<string, string>;

  constructor(
    readonly standing: DayStanding,
    readonly records: Records,
    readonly now: Date,
  ) {
    const { told, record, version } = standing;
    const solved = withRecord(told, record);
    this.ledger = ledgerOf(record);
    this.context = contextOf(solved.problem);
    this.board = boardOf(judged(solved.problem, solved.plan), record);
    this.carrierJobs = carrierJobsOf(solved, record);
    this.published = version ? judged(version.problem, version.plan).evaluation.orders : [];
    this.deliveries = record.facts.filter(isDelivery);
    this.today = todayIn(records.settings.timeZone, now);
    this.owners = new Map(records.customers.flatMap((customer) => customer.stations.map((id) => [id, customer])));
    this.stations = new Map(records.stations.map((station) => [station.id, station]));
    const sites = record.facts.flatMap(({ frozen, call, job }) => frozen?.sites ?? (call ?? job)?.site ?? []);
    this.oldNames = new Map(sites.map((site) => [site.id, nameOf(site)]));
  }

  ownerOf = (station: string) => this.owners.get(station);
  station = (id: string) => this.stations.get(id);
  stationName = (id: string) => this.context.site(id).name || this.oldNames.get(id) || id;
  instant = (minute: number) => instantOf(this.standing.day, minute, this.records.settings.timeZone);
}

import {
  ArrowDown,
  ArrowRightLeft,
  ArrowUp,
  CircleMinus,
  Droplets,
  Ellipsis,
  Handshake,
  IdCard,
  Lock,
  LockOpen,
  Sparkles,
  Warehouse,
} from "lucide-react";
import { memo } from "react";
import { IconButton, Menu, MenuItem, MenuSeparator } from "@/components/ui";
import { cargoOf, type Judged, routeOf, type StopAt, tripsGone } from "@/lib/domain/edit/draft";
import { lockDay, lockOrders, lockTrip } from "@/lib/domain/edit/locks";
import { canMove, outsource, type Source } from "@/lib/domain/edit/move";
import type { OrderReport } from "@/lib/domain/evaluate/report";
import { loadingSitesOf } from "@/lib/domain/model/defaults";
import { adopt, commit } from "./actions";
import { applyMove, asOfNow } from "./edits";
import { StopMenuExtras, TripMenuExtras } from "./extensions";
import { labelsOf } from "./labels";
import { sourceText } from "./move-words";
import { reportAt } from "./selection";
import { openDialog, useEditable, usePlanStore, viewOf } from "./store";

function PlacingItems({ source }: { source: Source }) {
  return (
    <>
      <MenuItem icon={Sparkles} onSelect={() => openDialog({ kind: "suggest", source })}>
        Where could this go?
      </MenuItem>
      <MenuItem icon={ArrowRightLeft} onSelect={() => openDialog({ kind: "move", source })}>
        Move to…
      </MenuItem>
    </>
  );
}

/** Steps a stop along its trip, or a trip along its truck's day. */
function StepItems({ view, source }: { view: Judged; source: Exclude<Source, { kind: "order" }> }) {
  const { truck, driver, trip } = source;
  const trips = routeOf(view.plan, truck, driver)?.trips ?? [];
  const [index, first, count] =
    source.kind === "stop"
      ? [source.stop, 0, trips[trip].stops.length]
      : [trip, tripsGone(view.plan, truck, driver), trips.length];
  const moveBefore = (before: number) =>
    applyMove(
      view,
      source,
      source.kind === "stop"
        ? { kind: "in-trip", truck, driver, trip, before }
        : { kind: "new-trip", truck, driver, before },
    );
  return (
    <>
      <MenuItem icon={ArrowUp} disabled={index === first} onSelect={() => moveBefore(index - 1)}>
        Move earlier
      </MenuItem>
      <MenuItem icon={ArrowDown} disabled={index === count - 1} onSelect={() => moveBefore(index + 2)}>
        Move later
      </MenuItem>
    </>
  );
}

/** Another terminal for a trip, or another driver for its route, where there is a choice. */
function ChoiceItems({ view, source }: { view: Judged; source: Extract<Source, { kind: "trip" }> }) {
  const { truck, driver } = reportAt(view.evaluation, source) ?? {};
  return (
    <>
      {truck && loadingSitesOf(truck).length > 1 && (
        <MenuItem icon={Warehouse} onSelect={() => openDialog({ kind: "terminal", source })}>
          Load at…
        </MenuItem>
      )}
      {view.problem.drivers && tripsGone(view.plan, source.truck, driver?.id) === 0 && (
        <MenuItem icon={IdCard} onSelect={() => openDialog({ kind: "driver", source })}>
          Change driver…
        </MenuItem>
      )}
    </>
  );
}

function LockItem({ what, isLocked, toggled }: { what: string; isLocked?: boolean; toggled(): Judged["plan"] }) {
  const label = `${isLocked ? "Unlock" : "Lock"} ${what}`;
  return (
    <MenuItem icon={isLocked ? LockOpen : Lock} onSelect={() => commit(label, toggled())}>
      {label}
    </MenuItem>
  );
}

function TakeOutItem({ view, source }: { view: Judged; source: Source }) {
  return (
    <MenuItem danger icon={CircleMinus} onSelect={() => applyMove(view, source, { kind: "out" })}>
      Take out of the plan
    </MenuItem>
  );
}

function TruckItems({ view, truck }: { view: Judged; truck: string }) {
  const isLocked = routeOf(view.plan, truck)?.locked;
  return <LockItem what="the whole day" isLocked={isLocked} toggled={() => lockDay(view.plan, truck, !isLocked)} />;
}

function TripItems({ view, source }: { view: Judged; source: Extract<Source, { kind: "trip" }> }) {
  const { truck, driver, trip } = source;
  const isLocked = routeOf(view.plan, truck, driver)?.trips[trip].locked;
  return (
    <>
      {canMove(view.plan, source) && (
        <>
          <PlacingItems source={source} />
          <StepItems view={view} source={source} />
          <ChoiceItems view={view} source={source} />
          <MenuSeparator />
          <LockItem
            what="this trip"
            isLocked={isLocked}
            toggled={() => lockTrip(view.plan, truck, trip, !isLocked, driver)}
          />
          <TakeOutItem view={view} source={source} />
        </>
      )}
      <TripMenuExtras truck={truck} driver={driver} trip={trip} />
    </>
  );
}

function OrderLockItems({ view, at }: { view: Judged; at: StopAt }) {
  const { problem, plan } = view;
  const labels = labelsOf(problem);
  const stop = routeOf(plan, at.truck, at.driver)?.trips[at.trip].stops[at.stop];
  const orders = problem.orders.filter(({ id }) => stop && cargoOf(stop).some(({ order }) => order === id));
  return orders.map(({ id, product }) => {
    const isLocked = plan.lockedOrders?.some((lock) => lock.order === id);
    const what = `${labels.product(product)} ${isLocked ? "from" : "to"} ${labels.truck(at.truck)}`;
    return (
      <LockItem
        key={id}
        what={what}
        isLocked={isLocked}
        toggled={() => lockOrders(plan, [id], isLocked ? undefined : at.truck)}
      />
    );
  });
}

function StopItems({ view, at }: { view: Judged; at: StopAt }) {
  const source: Source = { kind: "stop", ...at };
  return (
    <>
      {canMove(view.plan, source) && (
        <>
          <PlacingItems source={source} />
          <StepItems view={view} source={source} />
          <MenuItem icon={Droplets} onSelect={() => openDialog({ kind: "litres", at })}>
            Change litres…
          </MenuItem>
          <MenuSeparator />
          <OrderLockItems view={view} at={at} />
          <TakeOutItem view={view} source={source} />
        </>
      )}
      <StopMenuExtras {...at} />
    </>
  );
}

function OrderItems({ view, report: { order, status, visits } }: { view: Judged; report: OrderReport }) {
  const source: Source = { kind: "order", order: order.id };
  const subject = sourceText(view, source);
  const hasLeft = visits.some(({ truck, driver, trip }) => trip < tripsGone(view.plan, truck, driver));
  const isLocked = view.plan.lockedOrders?.some((lock) => lock.order === order.id);
  return (
    <>
      <PlacingItems source={source} />
      {order.outsourcePrice !== undefined && status !== "outsourced" && !hasLeft && (
        <MenuItem
          icon={Handshake}
          onSelect={() => adopt(`Give ${subject} to a carrier`, outsource(asOfNow(view), order.id).after)}
        >
          Give to a carrier
        </MenuItem>
      )}
      {isLocked && <LockItem what="from its truck" isLocked toggled={() => lockOrders(view.plan, [order.id])} />}
    </>
  );
}

type Subject = Source | { kind: "truck"; truck: string };

function Items({ subject }: { subject: Subject }) {
  const view = usePlanStore(viewOf);
  if (!view) return null;
  if (subject.kind === "order") {
    const report = view.evaluation.orders.find(({ order }) => order.id === subject.order);
    return report && <OrderItems view={view} report={report} />;
  }
  if (subject.kind === "truck") return <TruckItems view={view} truck={subject.truck} />;
  // A menu that is closing may be drawn once more, for a plan that has lost its trip or stop.
  const trip = routeOf(view.plan, subject.truck, subject.driver)?.trips[subject.trip];
  if (subject.kind === "trip") return trip && <TripItems view={view} source={subject} />;
  return (
    trip?.stops[subject.stop] && (
      <StopItems
        view={view}
        at={{ truck: subject.truck, driver: subject.driver, trip: subject.trip, stop: subject.stop }}
      />
    )
  );
}

/** Dozens of these are on the screen. Only an open one reads the plan, so an edit does not draw the others again. */
export const ActionsMenu = memo(function ActionsMenu({ name, ...subject }: Subject & { name: string }) {
  const trigger = <IconButton size="sm" icon={Ellipsis} label={`Actions for ${name}`} disabled={!useEditable()} />;
  return (
    <Menu trigger={trigger}>
      <Items subject={subject} />
    </Menu>
  );
});

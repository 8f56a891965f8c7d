"use client";

import clsx from "clsx";
import { useEffect, useMemo, useState } from "react";
import { useStore } from "zustand";
import { useSecret } from "@/components/links/use-secret";
import { Button } from "@/components/ui";
import { driverOutbox, openPhone, phone, phoneNow, reportsIn } from "@/lib/client/driver/phone";
import { formatDay } from "@/lib/client/format";
import { type Action, dayInHand, isOnShift, nextAction, withReports } from "@/lib/domain/driver/next-action";
import type { DriverReport } from "@/lib/domain/driver/report";
import type { Work, WorkDay } from "@/lib/domain/driver/work";
import { clockChangeOn, todayIn } from "@/lib/domain/model/calendar";
import { clockOf } from "@/lib/domain/model/clock";
import { NextStep } from "./next-step";
import { NoWork } from "./no-work";
import { Step } from "./parts";
import { Installing, PositionSwitch } from "./phone-settings";
import { SendingFaults, SendingStatus } from "./sending";
import { type Choice, TripList } from "./trip-list";
import { Trouble } from "./trouble";

/** Everything is sized in rem, so this makes the console's own controls fit a gloved thumb. */
const LARGE =
  ":root { font-size: 125%; } input:not([type=checkbox], [type=file]), select { min-height: 2.4rem; font-weight: 600; } " +
  "input + span.absolute, select + svg { top: 0.72rem; }";
const TICK_MS = 30_000;

function actionFor(work: WorkDay, choice?: Choice): Action {
  const trip = choice?.isCorrection && !work.isClosed ? work.trips.find(({ id }) => id === choice.trip) : undefined;
  const stop = trip?.stops.find(({ id }) => id === choice?.stop);
  if (trip) return stop ? { kind: "deliver", trip, stop } : { kind: "load", trip };
  return nextAction(work, choice?.stop);
}

function Day({
  work,
  unsent,
  timeZone,
  isAhead,
}: {
  work: WorkDay;
  unsent: DriverReport[];
  timeZone: string;
  isAhead: boolean;
}) {
  const [choice, setChoice] = useState<Choice>();
  const clock = useMemo(() => clockOf({ clockChange: clockChangeOn(work.day, timeZone) }), [work.day, timeZone]);
  const [action, next] = [actionFor(work, choice), nextAction({ ...work, news: undefined })];
  const current = "trip" in next ? next.trip : undefined;
  const step = [action.kind, "trip" in action ? action.trip.id : work.version, "stop" in action && action.stop.id].join(
    " ",
  );
  // Each new step starts at the top.
  useEffect(() => void scrollTo(0, 0), [step]);
  // A truck can break down on its way home too.
  const driven = current ?? work.trips.at(-1);
  return (
    <>
      <NextStep
        key={step}
        work={work}
        action={action}
        clock={clock}
        isAhead={isAhead && !choice}
        onDone={() => setChoice(undefined)}
      />
      {choice?.isCorrection ? (
        <Button className="h-10!" onClick={() => setChoice(undefined)}>
          Leave it as it is
        </Button>
      ) : (
        driven && !driven.isOutOfService && !work.isClosed && <Trouble day={work.day} trip={driven} />
      )}
      <TripList work={work} current={current} unsent={unsent} clock={clock} onChoose={setChoice} />
    </>
  );
}

function Days({ work }: { work: Work }) {
  const letters = useStore(driverOutbox.store, (state) => state.letters);
  const unsent = useMemo(() => letters.filter(({ refusal }) => !refusal).flatMap(reportsIn), [letters]);
  const days = useMemo(() => work.days.map((day) => withReports(day, unsent)), [work, unsent]);
  const [now, setNow] = useState(phoneNow);
  useEffect(() => {
    const timer = setInterval(() => setNow(phoneNow()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  const [chosen, setChosen] = useState<string>();
  const today = todayIn(work.timeZone, new Date(now));
  const shown = days.find(({ day }) => day === chosen) ?? dayInHand(days, today, now);
  return (
    <>
      {days.some(({ day }) => day !== today) && (
        <nav aria-label="Days" className="flex gap-1 rounded-xl bg-sunken p-1">
          {days.map(({ day, news, shift }) => (
            <button
              key={day}
              type="button"
              aria-pressed={day === shown?.day}
              onClick={() => setChosen(day)}
              className={clsx(
                "min-h-9 flex-1 rounded-lg font-semibold text-xs",
                day === shown?.day && "bg-surface shadow-xs",
              )}
            >
              {day === today ? "Today" : formatDay(day)}{" "}
              {news && (day >= today || isOnShift({ shift }, now)) && <span className="text-accent">New</span>}
            </button>
          ))}
        </nav>
      )}
      {shown ? (
        <Day
          key={shown.day}
          work={shown}
          unsent={unsent}
          timeZone={work.timeZone}
          isAhead={shown.day > today && !isOnShift(shown, now)}
        />
      ) : (
        <Step title="No work yet">Your trips appear here as soon as the dispatcher publishes them.</Step>
      )}
      <footer className="flex flex-col gap-3 p-1">
        <PositionSwitch holder={work.holder} isOnShift={days.some((day) => isOnShift(day, now))} />
        <Installing />
      </footer>
    </>
  );
}

export function DriverScreen() {
  const secret = useSecret();
  useEffect(() => (secret === undefined ? undefined : openPhone(secret)), [secret]);
  const work = useStore(phone, (state) => state.work);
  return (
    <div className="mx-auto flex w-full max-w-md flex-1 flex-col gap-2.5 px-2 pb-4">
      <style>{LARGE}</style>
      <header className="sticky top-0 z-10 -mb-1 flex items-center justify-between gap-2 bg-canvas py-1.5 pl-1">
        <h1 className="truncate font-semibold text-base">{work?.name ?? "Ullage"}</h1>
        {work && <SendingStatus />}
      </header>
      {work && <SendingFaults />}
      {work ? <Days key={work.holder} work={work} /> : <NoWork />}
    </div>
  );
}

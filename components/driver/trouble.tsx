import { Clock, Wrench } from "lucide-react";
import { useState } from "react";
import { Button, Dialog, Field, Input, toast } from "@/components/ui";
import { tell } from "@/lib/client/driver/phone";
import { formatDuration } from "@/lib/client/format";
import type { WorkTrip } from "@/lib/domain/driver/work";
import { truckText } from "@/lib/domain/model/words";

const DELAYS = [15, 30, 45, 60, 90, 120];

/** Reports a delay or a breakdown. */
export function Trouble({ day, trip }: { day: string; trip: WorkTrip }) {
  const [asking, setAsking] = useState<"delay" | "breakdown">();
  const [text, setText] = useState("");
  const about = { day, trip: trip.id, note: text.trim() || undefined };
  function close() {
    setAsking(undefined);
    setText("");
  }
  function delay(minutes: number) {
    const label = `Delayed by ${formatDuration(minutes)}`;
    tell(label, { kind: "delayed", ...about, minutes });
    toast(label);
    close();
  }
  function breakDown() {
    tell("Broke down", { kind: "broke-down", ...about });
    close();
  }
  const note = (
    <Field label="What happened? (optional)">
      <Input maxLength={200} value={text} onChange={({ target }) => setText(target.value)} />
    </Field>
  );
  return (
    <div className="flex gap-2">
      <Button icon={Clock} className="h-10! flex-1" onClick={() => setAsking("delay")}>
        Delay
      </Button>
      <Button icon={Wrench} className="h-10! flex-1" onClick={() => setAsking("breakdown")}>
        Breakdown
      </Button>
      {asking === "delay" && (
        <Dialog title="How much later will you be?" onClose={close}>
          <div className="grid grid-cols-2 gap-2">
            {DELAYS.map((minutes) => (
              <Button key={minutes} className="h-11!" onClick={() => delay(minutes)}>
                {formatDuration(minutes)}
              </Button>
            ))}
          </div>
          {note}
        </Dialog>
      )}
      {asking === "breakdown" && (
        <Dialog
          title={`Has ${truckText({ id: trip.truck })} broken down?`}
          description="Your remaining stops are given up, for another truck to make."
          onClose={close}
        >
          {note}
          <Button variant="danger" className="h-11!" onClick={breakDown}>
            Report the breakdown
          </Button>
        </Dialog>
      )}
    </div>
  );
}

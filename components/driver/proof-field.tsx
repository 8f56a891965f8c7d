import clsx from "clsx";
import { Camera, Eraser, PenLine } from "lucide-react";
import { type PointerEvent, useRef, useState } from "react";
import { Button, buttonClass, Dialog, messageOf, Notice } from "@/components/ui";
import { shrunkPhoto } from "@/lib/client/driver/photo";
import type { Proof } from "@/lib/domain/driver/report";

const PAD = { width: 600, height: 400 };

/** In a dialog, so that a thumb that scrolls the form draws nothing. */
function SignaturePad({
  summary,
  onSigned,
  onClose,
}: {
  summary: string;
  onSigned(image: string): void;
  onClose(): void;
}) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [isBlank, setBlank] = useState(true);

  function draw(event: PointerEvent<HTMLCanvasElement>) {
    const pen = canvas.current?.getContext("2d");
    if (!pen || event.buttons === 0) return;
    const { left, top, width } = event.currentTarget.getBoundingClientRect();
    const [x, y] = [event.clientX - left, event.clientY - top].map((at) => (at * PAD.width) / width);
    if (event.type === "pointerdown") {
      event.currentTarget.setPointerCapture(event.pointerId);
      Object.assign(pen, { lineWidth: 4, lineCap: "round", lineJoin: "round" }).beginPath();
    } else setBlank(false);
    pen.lineTo(x, y);
    pen.stroke();
  }

  function finish() {
    const pen = canvas.current?.getContext("2d");
    if (!pen) return;
    // White goes under the ink, so that it reads in the dark theme too.
    Object.assign(pen, { globalCompositeOperation: "destination-over", fillStyle: "#fff" }).fillRect(
      0,
      0,
      PAD.width,
      PAD.height,
    );
    onSigned(pen.canvas.toDataURL("image/png"));
  }

  function clear() {
    canvas.current?.getContext("2d")?.clearRect(0, 0, PAD.width, PAD.height);
    setBlank(true);
  }

  const footer = (
    <>
      <Button icon={Eraser} className="h-10! flex-1" onClick={clear}>
        Clear
      </Button>
      <Button variant="primary" className="h-10! flex-1" disabled={isBlank} onClick={finish}>
        Signed
      </Button>
    </>
  );
  return (
    <Dialog title="Please sign" description={summary} onClose={onClose} footer={footer}>
      <canvas
        ref={canvas}
        {...PAD}
        aria-label="Sign here"
        onPointerDown={draw}
        onPointerMove={draw}
        className="w-full touch-none rounded-lg border-2 border-line-strong bg-white"
      />
    </Dialog>
  );
}

/** `summary` is what the signature is for. */
export function ProofField({
  proof,
  summary,
  onChange,
}: {
  proof?: Proof;
  summary: string;
  onChange(proof: Proof): void;
}) {
  const [isSigning, setSigning] = useState(false);
  const [fault, setFault] = useState<string>();
  function take(given: Proof) {
    onChange(given);
    setFault(undefined);
    setSigning(false);
  }
  return (
    <>
      {proof && (
        <img
          src={proof.image}
          alt={proof.kind === "photo" ? "Your picture" : "Signature"}
          className="max-h-28 self-start rounded-lg border"
        />
      )}
      <div className="flex gap-2">
        <Button icon={PenLine} className="h-10! flex-1" onClick={() => setSigning(true)}>
          Signature
        </Button>
        <label
          className={clsx(buttonClass(), "relative h-10! flex-1 cursor-pointer outline-accent focus-within:outline-2")}
        >
          <Camera aria-hidden className="size-3.5" /> Photo
          <input
            type="file"
            accept="image/*"
            capture="environment"
            className="sr-only"
            onChange={({ target }) => {
              const [file] = target.files ?? [];
              if (file)
                shrunkPhoto(file).then(
                  (image) => take({ kind: "photo", image }),
                  (error) => setFault(messageOf(error)),
                );
              target.value = "";
            }}
          />
        </label>
      </div>
      {fault && <Notice tone="bad">{fault}</Notice>}
      {isSigning && (
        <SignaturePad
          summary={summary}
          onSigned={(image) => take({ kind: "signature", image })}
          onClose={() => setSigning(false)}
        />
      )}
    </>
  );
}

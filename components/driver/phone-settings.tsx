import { Download } from "lucide-react";
import { useEffect, useState } from "react";
import { useStore } from "zustand";
import { Button, Checkbox, Notice } from "@/components/ui";
import { call } from "@/lib/client/api";
import { phone } from "@/lib/client/driver/phone";
import { keep, recall } from "@/lib/client/driver/shelf";

const POSITION_EVERY_MS = 60_000;

/** A position is sent or lost, and never waits in the outbox: an old one would only mislead. */
export function PositionSwitch({ holder, isOnShift }: { holder: string; isOnShift: boolean }) {
  const token = useStore(phone, ({ secret }) => secret);
  const [isAllowed, setAllowed] = useState(() => recall<boolean>(`position ${holder}`));
  const [isDenied, setDenied] = useState(false);

  useEffect(() => {
    if (isAllowed !== false) return;
    // Turning it off is remembered until the server has heard of it.
    const forget = () =>
      call("DELETE /api/driver/position", {}, { token }).then(
        () => keep(`position ${holder}`, undefined),
        () => {},
      );
    void forget();
    addEventListener("online", forget);
    return () => removeEventListener("online", forget);
  }, [isAllowed, holder, token]);

  useEffect(() => {
    if (!isAllowed || !isOnShift) return;
    const running = new AbortController();
    const locate = () =>
      navigator.geolocation.getCurrentPosition(
        ({ coords: { latitude: lat, longitude: lon } }) => {
          setDenied(false);
          call("PUT /api/driver/position", { body: { lat, lon } }, { token, signal: running.signal }).catch(() => {});
        },
        (error) => setDenied(error.code === error.PERMISSION_DENIED),
        { enableHighAccuracy: true, timeout: POSITION_EVERY_MS / 2 },
      );
    const timer = setInterval(locate, POSITION_EVERY_MS);
    locate();
    return () => {
      running.abort();
      clearInterval(timer);
    };
  }, [isAllowed, isOnShift, token]);

  return (
    <>
      <Checkbox
        label="Show the office where I am"
        hint={`Only during your shift, while this page is open.${isAllowed && !isOnShift ? " Nothing is sent now." : ""}`}
        checked={isAllowed ?? false}
        onChange={(isOn) => {
          keep(`position ${holder}`, isOn);
          setAllowed(isOn);
        }}
      />
      {isAllowed && isDenied && (
        <Notice tone="warn">
          The phone does not let this page have its position. Allow it in the browser's settings.
        </Notice>
      )}
    </>
  );
}

type InstallPrompt = Event & { prompt(): Promise<unknown> };

/** Keeps the page for use with no signal, says whether that worked, and offers to install it. */
export function Installing() {
  const [isKept, setKept] = useState<boolean>();
  const [offer, setOffer] = useState<InstallPrompt>();
  useEffect(() => {
    const running = new AbortController();
    async function register() {
      await navigator.serviceWorker.register("/driver-worker.js", { scope: "/driver" });
      await navigator.serviceWorker.ready;
      void navigator.storage?.persist?.();
    }
    const tryToKeep = () =>
      register().then(
        () => setKept(true),
        () => setKept(Boolean(navigator.serviceWorker?.controller)),
      );
    void tryToKeep();
    addEventListener("online", tryToKeep, running);
    addEventListener("beforeinstallprompt", (event) => setOffer(event as InstallPrompt), running);
    return () => running.abort();
  }, []);
  // An iPhone's home screen shares no storage with its browser. With no manifest it keeps the whole address, secret and all.
  const isIphone = "standalone" in navigator;
  const isInstalled = matchMedia("(display-mode: standalone)").matches;
  return (
    <>
      {!isIphone && <link rel="manifest" href="/driver.webmanifest" />}
      {offer && (
        <Button icon={Download} className="h-10!" onClick={() => offer.prompt().finally(() => setOffer(undefined))}>
          Install on this phone
        </Button>
      )}
      {isKept === false ? (
        <Notice tone="warn">
          This page will not reopen without signal{isSecureContext ? "" : ", since its address is not HTTPS"}. What you
          enter is still kept.
        </Notice>
      ) : (
        <p className="text-muted text-xs">
          {isKept ? "Ready to work with no signal." : "Saving this page on the phone…"}{" "}
          {!isInstalled &&
            !offer &&
            `To install it, choose Add to Home Screen in the browser's ${isIphone ? "Share " : ""}menu.`}
        </p>
      )}
    </>
  );
}

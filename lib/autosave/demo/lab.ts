import type { ActionCall, ServerActions } from "@/lib/publishing/actions";
import { browserAccess } from "../browser";
import { pause, systemClock } from "../clock";
import type { JournalAccess } from "../reconcile";
import { Store } from "../session/state";
import { Transport } from "../transport";
import { type Call, isSave, narrateReply, narrateSave, readReply, type SeenReply, saveName } from "./narration";
import { DEMO_ROUTES } from "./routes";
import { Timeline } from "./timeline";
import { watchedStore } from "./watched-store";

const SLOW_MS = 3_000;

/** The last two faults affect only the next save. */
export type Fault = "slow" | "offline" | "loseReply" | "expireDigest";

export interface Readings extends Record<Fault, boolean> {
  /** The sequence that waits in the journal. */
  journalled: number | null;
  digest: { token: string; expired: boolean } | null;
  /** The highest item version seen in the server's replies. */
  itemVersion: number;
}

/** Wraps a real editor's network and journal, to report what they do and to inject faults on request. */
export class Lab {
  readonly timeline = new Timeline(Date.now);
  readonly readings: Store<Readings>;
  readonly access: JournalAccess;
  /** The colleague's connection, which the injected faults do not affect. */
  private readonly outside: Transport;
  private lastSave: string | null = null;

  constructor(page: { id: string; version: number }, userId: string, actions: ServerActions) {
    const faults = { slow: false, offline: false, loseReply: false, expireDigest: false };
    this.readings = new Store<Readings>({ ...faults, journalled: null, digest: null, itemVersion: page.version });
    const real = browserAccess(userId);
    const onHolding = (journalled: number | null): void => this.readings.set({ journalled });
    this.outside = real.transport;
    this.access = {
      liveness: real.liveness,
      store: watchedStore(real.store, { pageId: page.id, timeline: this.timeline, onHolding }),
      transport: new Transport({ userId, clock: systemClock, fetch: this.fetch, actions: this.watched(actions) }),
    };
  }

  switch(fault: Fault, on: boolean): void {
    this.readings.set({ [fault]: on });
    if (fault !== "offline") return;
    const detail = on ? "No request leaves this editor." : "Waiting work is sent at once.";
    this.timeline.add({
      kind: "fault",
      tone: on ? "danger" : "neutral",
      title: on ? "Offline" : "Back online",
      detail,
    });
    // Browsers send this event when the network returns.
    if (!on) dispatchEvent(new Event("online"));
  }

  async colleagueSaves(): Promise<void> {
    const result = await this.outside.write(DEMO_ROUTES.colleague, {});
    const kind = "colleague";
    if (result.outcome !== "ok") {
      return this.timeline.add({ kind, tone: "danger", title: "The colleague could not save", detail: result.message });
    }
    this.noteVersion(result.version);
    this.timeline.add({
      kind,
      tone: "warning",
      title: `${result.name} saved version ${result.version}`,
      detail: result.change,
    });
  }

  private readonly fetch = async (url: string, init: RequestInit): Promise<Response> => {
    const call: Call = {
      name: url.split("/").at(-1) ?? "",
      way: init.keepalive ? "keepalive" : "route",
      body: typeof init.body === "string" ? init.body : null,
      digest: new Headers(init.headers).get("X-RequestDigest"),
    };
    return this.carry(
      call,
      () => fetch(url, init),
      (response) =>
        response
          .clone()
          .json()
          .catch(() => null),
    );
  };

  private watched(actions: ServerActions): ServerActions {
    const entries = Object.entries(actions).map(([name, action]) => [
      name,
      (call: ActionCall) =>
        this.carry(
          { name, way: "action", ...call },
          () => action(call),
          (reply) => reply,
        ),
    ]);
    return Object.fromEntries(entries);
  }

  /** With no fault switched on, the request leaves before this returns, as it must while the page unloads. */
  private async carry<T>(call: Call, send: () => Promise<T>, read: (answer: T) => unknown): Promise<T> {
    const { offline, slow, loseReply, expireDigest } = this.readings.get();
    const saving = isSave(call);
    if (offline) {
      if (saving) this.fault("Save could not leave", `${saveName(call)} stays in the journal, and is tried again.`);
      throw new TypeError("The demo's network is switched off.");
    }
    if (saving) {
      this.readings.set({ loseReply: false, expireDigest: false });
      if (expireDigest && call.digest) await this.expire(call.digest);
      this.timeline.add(narrateSave(call, { again: call.body === this.lastSave }));
      this.lastSave = call.body;
    }
    const sentAt = performance.now();
    const answer = await send();
    const reply = readReply(await read(answer));
    this.note(reply);
    if (saving && loseReply) {
      // With both faults on, lose the reply to the retry that follows the digest's renewal.
      if (reply.outcome === "bad-digest") this.readings.set({ loseReply });
      else {
        const did = reply.outcome === "saved" ? `committed version ${reply.version}` : `answered “${reply.outcome}”`;
        this.fault("Reply lost", `The server ${did}, but the editor never hears of it.`);
        throw new TypeError("The demo dropped this reply.");
      }
    }
    if (slow) await pause(systemClock, SLOW_MS);
    const happening = narrateReply(call, reply, performance.now() - sentAt);
    if (happening) this.timeline.add(happening);
    return answer;
  }

  private async expire(token: string): Promise<void> {
    const headers = { "Content-Type": "application/json", "X-RequestDigest": token };
    const response = await fetch(DEMO_ROUTES.expireDigest, { method: "POST", headers, body: "{}" });
    const { outcome, message = "" } = readReply(await response.json());
    if (outcome !== "ok") return this.fault("The digest could not be expired", message);
    this.readings.set({ digest: { token, expired: true } });
    this.fault("Digest expired", "Its end was moved into the past, in the database.");
  }

  private note({ digest, version, page }: SeenReply): void {
    if (digest) this.readings.set({ digest: { token: digest, expired: false } });
    this.noteVersion(version ?? page?.version ?? 0);
  }

  private noteVersion(itemVersion: number): void {
    if (itemVersion > this.readings.get().itemVersion) this.readings.set({ itemVersion });
  }

  private fault(title: string, detail: string): void {
    this.timeline.add({ kind: "fault", tone: "danger", title, detail });
  }
}

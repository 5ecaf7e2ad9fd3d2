import type { ActionCall, ServerActions } from "@/lib/publishing/actions";
import { messages } from "@/lib/publishing/messages";
import type { DigestGrant } from "@/lib/publishing/replies";
import type { Clock } from "./clock";
import { isReply, type Result, TIMED_OUT, UNREACHABLE } from "./results";
import type { Method, RouteBody, RouteResult, RouteUrl } from "./route-types";

export const TIME_OUT_MS = 15_000;
/** Browsers give all keepalive requests of a page 65,536 bytes between them. */
export const KEEPALIVE_BYTES = 60_000;
const ACTION_TIME_OUT_MS = 5_000;
const RENEW_BEFORE_MS = 5 * 60_000;

export interface TransportOptions {
  /** Nothing is ever sent as anyone else, whoever signs in on this computer meanwhile. */
  userId: string;
  clock: Clock;
  fetch: (url: string, init: RequestInit) => Promise<Response>;
  actions?: ServerActions;
  /** The digest that came with the page. */
  digest?: DigestGrant;
}

export interface WriteOptions {
  signal?: AbortSignal;
  timeOutMs?: number;
  /** The request should outlive the page, if it is small enough. */
  keepalive?: boolean;
  /** Try this server action first. */
  action?: { name: keyof ServerActions; pageId: string };
}

type SendOptions = WriteOptions & { method: Method };
type DigestResult = RouteResult<"/api/digest", "POST">;

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}

/** Carries one user's requests, keeps their digest fresh, and turns every way of failing into a result. Never throws. */
export class Transport {
  private digest: { token: string; renewAt: number } | null = null;
  private keepaliveBytes = 0;
  /** One hung server action blocks all later ones in its tab, and after a redeploy none is known. */
  private actionsWork = true;

  constructor(private readonly options: TransportOptions) {
    if (options.digest?.userId === options.userId) this.keep(options.digest);
  }

  get userId(): string {
    return this.options.userId;
  }

  /** How many bytes an unload request may have now. */
  get keepaliveRoom(): number {
    return KEEPALIVE_BYTES - this.keepaliveBytes;
  }

  // The first signature of each method takes its types from the route at that address.
  read<Url extends string>(url: RouteUrl<Url, "GET">): Promise<RouteResult<Url, "GET">>;
  read(url: string): Promise<unknown> {
    return this.within(TIME_OUT_MS, undefined, (signal) => this.request(url, { signal }));
  }

  /** With a fresh digest at hand the request leaves before this returns, as it must during `beforeunload`. */
  write<Url extends string>(
    url: RouteUrl<Url, "POST">,
    payload: RouteBody<Url>,
    options?: WriteOptions,
  ): Promise<RouteResult<Url, "POST">>;
  write(url: string, payload: unknown, options?: WriteOptions): Promise<unknown> {
    return this.send(url, payload, { ...options, method: "POST" });
  }

  delete<Url extends string>(url: RouteUrl<Url, "DELETE">, options?: WriteOptions): Promise<RouteResult<Url, "DELETE">>;
  delete(url: string, options?: WriteOptions): Promise<unknown> {
    return this.send(url, {}, { ...options, method: "DELETE" });
  }

  private send(url: string, payload: unknown, options: SendOptions): Promise<Result> {
    const body = payload instanceof Blob ? payload : JSON.stringify(payload);
    return this.within(options.timeOutMs ?? TIME_OUT_MS, options.signal, async (signal) => {
      const { digest } = this;
      if (digest && (options.keepalive || digest.renewAt > this.options.clock.now())) {
        const result = await this.deliver(url, body, digest.token, { ...options, signal });
        if (result.outcome !== "bad-digest") return result;
      }
      const grant = await this.renewDigest(signal);
      return grant.outcome === "ok" ? this.deliver(url, body, grant.digest, { ...options, signal }) : grant;
    });
  }

  private async renewDigest(signal: AbortSignal): Promise<DigestResult> {
    const grant = await this.request("/api/digest", { method: "POST", signal });
    if (grant.outcome !== "ok") return grant;
    if (grant.userId !== this.userId) return { outcome: "signed-out", message: messages.SignedOut };
    this.keep(grant);
    return grant;
  }

  private keep({ digest, expiresInSeconds }: DigestGrant): void {
    this.digest = { token: digest, renewAt: this.options.clock.now() + expiresInSeconds * 1000 - RENEW_BEFORE_MS };
  }

  private async deliver(url: string, body: string | Blob, digest: string, options: SendOptions): Promise<Result> {
    const action = options.action && this.actionsWork && this.options.actions?.[options.action.name];
    if (options.action && action && typeof body === "string") {
      const result = await this.callAction(action, { pageId: options.action.pageId, digest, body });
      if (result) return result;
    }
    const size = options.keepalive && typeof body === "string" ? byteLength(body) : Number.POSITIVE_INFINITY;
    const keepalive = size <= this.keepaliveRoom;
    const type = typeof body === "string" ? "application/json" : "application/octet-stream";
    if (keepalive) this.keepaliveBytes += size;
    const result = await this.request(url, {
      method: options.method,
      headers: { "Content-Type": type, "X-RequestDigest": digest },
      body,
      keepalive,
      signal: options.signal,
    });
    if (keepalive) this.keepaliveBytes -= size;
    return result;
  }

  /** Null means that the caller must use the route instead. Repeating is safe: saves carry a sequence and commands an id. */
  private async callAction(action: (call: ActionCall) => Promise<unknown>, call: ActionCall): Promise<Result | null> {
    const result = await this.within(ACTION_TIME_OUT_MS, undefined, () =>
      action(call).then(
        (reply) => (isReply(reply) ? reply : UNREACHABLE),
        () => UNREACHABLE,
      ),
    );
    if (result !== UNREACHABLE && result !== TIMED_OUT) return result;
    this.actionsWork = false;
    return null;
  }

  private request(url: "/api/digest", init: RequestInit): Promise<DigestResult>;
  private request(url: string, init: RequestInit): Promise<Result>;
  private async request(url: string, init: RequestInit): Promise<Result> {
    try {
      const response = await this.options.fetch(url, { ...init, cache: "no-store" });
      const reply: unknown = await response.json().catch(() => null);
      if (isReply(reply)) return reply;
      if (response.status !== 413) return UNREACHABLE;
      return { outcome: "too-large", message: "A proxy in front of the site refused the request as too large." };
    } catch {
      return UNREACHABLE;
    }
  }

  private within(
    ms: number,
    outer: AbortSignal | undefined,
    work: (signal: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    const controller = new AbortController();
    return new Promise((resolve) => {
      const giveUp = (result: Result): void => {
        cancel();
        resolve(result);
        controller.abort();
      };
      const cancel = this.options.clock.after(ms, () => giveUp(TIMED_OUT));
      outer?.addEventListener("abort", () => giveUp(UNREACHABLE), { once: true });
      void work(controller.signal).then((result) => {
        cancel();
        resolve(result);
      });
    });
  }
}

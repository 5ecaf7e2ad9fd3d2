import { connect } from "node:net";

export interface Exchange {
  /** The bytes of the next request. */
  next(): Buffer;
  /** Given the reply's body, where it matters. Throws if the reply is wrong. */
  check?(body: string): void;
}

export interface Load {
  perSecond: number;
  count: number;
}

export function httpRequest(origin: string, path: string, headers: Record<string, string> = {}, body?: string): Buffer {
  const all = {
    host: new URL(origin).host,
    ...headers,
    ...(body ? { "content-type": "application/json", "content-length": Buffer.byteLength(body) } : {}),
  };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  return Buffer.from(`${body ? "POST" : "GET"} ${path} HTTP/1.1\r\n${lines.join("")}\r\n${body ?? ""}`);
}

const LAST_CHUNK = "\r\n0\r\n\r\n";
const HANG_MS = 30_000;

/**
 * One connection, one request at a time. It reads no more of a reply than it must: a client that parsed each one would
 * be slower than the bare server, and flatter every ratio.
 */
function drive(port: number, exchange: Exchange, until: number): Promise<number> {
  return new Promise((resolve, reject) => {
    const socket = connect({ port, host: "127.0.0.1", noDelay: true }, () => socket.write(exchange.next()));
    let count = 0;
    let reply: { left: number | null; text: string } | null = null;
    const take = (data: Buffer): void => {
      let start = 0;
      if (!reply) {
        start = data.indexOf("\r\n\r\n") + 4;
        const head = data.toString("latin1", 0, start);
        if (!head.startsWith("HTTP/1.1 200")) throw new Error(`Unexpected reply: ${data.toString().slice(0, 1500)}`);
        const length = /content-length: (\d+)/i.exec(head)?.[1];
        reply = { left: length ? Number(length) : null, text: "" };
      }
      if (reply.left !== null) reply.left -= data.length - start;
      if (exchange.check) reply.text += data.toString("utf8", start);
      else if (reply.left === null)
        reply.text = reply.text.slice(-7) + data.toString("latin1", Math.max(start, data.length - 7));
      if (reply.left === null ? !reply.text.endsWith(LAST_CHUNK) : reply.left > 0) return;

      exchange.check?.(reply.text);
      reply = null;
      count += 1;
      if (performance.now() < until) socket.write(exchange.next());
      else socket.end(() => resolve(count));
    };
    socket.on("data", (data: Buffer) => {
      try {
        take(data);
      } catch (error) {
        socket.destroy(error as Error);
      }
    });
    socket.setTimeout(HANG_MS, () => socket.destroy(new Error("A request hung.")));
    socket.on("error", reject);
  });
}

/** Keeps one loopback connection busy for each exchange, for `seconds`. Any reply but a 200 fails it. */
export async function load(origin: string, exchanges: Exchange[], seconds: number): Promise<Load> {
  const started = performance.now();
  const counts = await Promise.all(
    exchanges.map((exchange) => drive(Number(new URL(origin).port), exchange, started + seconds * 1000)),
  );
  const count = counts.reduce((sum, each) => sum + each, 0);
  return { count, perSecond: (count * 1000) / (performance.now() - started) };
}

export function readers(count: number, request: Buffer): Exchange[] {
  return Array.from({ length: count }, () => ({ next: () => request }));
}

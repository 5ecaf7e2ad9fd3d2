import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { log, loggableError } from "@/lib/server/log";
import { describeError, errorCode } from "../errors";
import { routeName } from "./route-name";

/** Returns true if it took the request, or false to pass it to the next handler. */
export type Handler = (request: IncomingMessage, response: ServerResponse) => boolean | Promise<boolean>;

/** Tries each handler in turn. It awaits only the asynchronous ones, so an answer from memory creates no promise. */
export function chain([first, ...others]: Handler[]): Handler {
  if (!first) return () => false;
  const rest = chain(others);
  return (request, response) => {
    const taken = first(request, response);
    return typeof taken === "boolean"
      ? taken || rest(request, response)
      : taken.then((took) => took || rest(request, response));
  };
}

export type HttpServer = { port: number; close(): Promise<void> };

const drainMs = 10_000;

const BODY_MS = 5 * 60_000;
/** A large video on a slow line needs longer. */
const UPLOAD_MS = 60 * 60_000;

/** Node.js has one time limit for all requests, which is set for uploads. This applies a shorter one to the rest. */
function limitBodyTime(request: IncomingMessage, response: ServerResponse): void {
  const timer = setTimeout(() => {
    // An upload that is not allowed has been answered by now.
    const isUpload = request.url?.startsWith("/api/media?") && !response.headersSent;
    if (!request.complete && !isUpload) request.destroy();
  }, BODY_MS).unref();
  const { socket } = request;
  const stop = (): void => {
    clearTimeout(timer);
    socket.off("close", stop);
  };
  request.once("end", stop);
  socket.once("close", stop);
}

export async function listen(host: string, port: number, handlers: Handler[]): Promise<HttpServer> {
  // Longer than a proxy's usual 60 s, so that the proxy never sends on a connection that is being closed.
  const server = createServer({ keepAliveTimeout: 65_000, requestTimeout: UPLOAD_MS }, (request, response) => {
    active++;
    // While draining, each connection ends with its request, or a busy client would be served until cut off.
    if (!server.listening) response.shouldKeepAlive = false;
    const { method, url = "", headers } = request;
    if (headers["content-length"] || headers["transfer-encoding"]) limitBodyTime(request, response);
    response.on("close", () => {
      // The cause was logged where it was caught. A 503 from the health check is expected.
      if (response.statusCode === 500) log.error({ method, route: routeName(url) }, "answered 500");
      if (--active === 0 && !server.listening) server.closeAllConnections();
    });
    dispatch(handler, request, response);
  });
  const handler = chain(handlers);
  let active = 0;

  try {
    await once(server.listen(port, host), "listening");
  } catch (cause) {
    throw new Error(listenFailure(cause, host, port), { cause });
  }

  return {
    port: (server.address() as AddressInfo).port,
    // Requests under way may be saves, so they get time to finish.
    close: async () => {
      const closed = once(server.close(), "close");
      const limit = setTimeout(
        () => {
          if (active > 0) log.warn({ requests: active }, "stopping cut off requests that had not finished");
          server.closeAllConnections();
        },
        active === 0 ? 0 : drainMs,
      );
      await closed;
      clearTimeout(limit);
    },
  };
}

/** Not `async`: an answer from memory should cost no promise. */
function dispatch(handler: Handler, request: IncomingMessage, response: ServerResponse): void {
  const finish = (taken: boolean): unknown => taken || response.writeHead(404).end();
  const fail = (error: unknown): void => {
    log.error({ error: loggableError(error) }, "request failed");
    if (response.headersSent) response.destroy();
    else response.writeHead(500, { "content-type": "text/plain" }).end("The server could not answer this request.\n");
  };
  try {
    const taken = handler(request, response);
    if (typeof taken === "boolean") finish(taken);
    else taken.then(finish).catch(fail);
  } catch (error) {
    fail(error);
  }
}

function listenFailure(error: unknown, host: string, port: number): string {
  switch (errorCode(error)) {
    case "EADDRINUSE":
      return `Port ${port} is already in use. Stop the program that has it, or choose another with --port.`;
    case "EACCES":
      return `This account may not listen on port ${port}. Choose one above 1023 with --port.`;
    case "EADDRNOTAVAIL":
    case "ENOTFOUND":
    case "EAI_AGAIN":
      return `${host} is not an address of this machine. Correct --host.`;
    default:
      return `Cannot listen on ${host}:${port}: ${describeError(error)}`;
  }
}

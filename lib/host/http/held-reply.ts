import { type OutgoingHttpHeaders, ServerResponse } from "node:http";

type Chunk = string | Uint8Array;

/**
 * Collects what `produce` writes instead of sending it. Afterwards the response has its status and headers but has sent
 * nothing. Resolves with the body, or with null if the client left first.
 */
export function holdReply(response: ServerResponse, produce: () => unknown): Promise<Buffer | null> {
  const { writeHead, flushHeaders, write, end } = ServerResponse.prototype;
  const chunks: Uint8Array[] = [];
  const take = (...[chunk, ...rest]: unknown[]): void => {
    if (typeof chunk === "string" || chunk instanceof Uint8Array) chunks.push(bytesOf(chunk));
    const done = [chunk, ...rest].find((argument) => typeof argument === "function");
    if (done) queueMicrotask(() => done());
  };

  return new Promise((resolve, reject) => {
    const release = (): void => void Object.assign(response, { writeHead, flushHeaders, write, end });
    Object.assign(response, {
      writeHead(status: number, ...rest: unknown[]) {
        response.statusCode = status;
        const headers = rest.find((argument) => typeof argument === "object") as OutgoingHttpHeaders | undefined;
        for (const [name, value] of Object.entries(headers ?? {}))
          if (value !== undefined) response.setHeader(name, value);
        return response;
      },
      flushHeaders() {},
      write(...args: unknown[]) {
        take(...args);
        return true;
      },
      end(...args: unknown[]) {
        take(...args);
        release();
        resolve(Buffer.concat(chunks));
        return response;
      },
    });
    response.once("close", () => resolve(null));
    Promise.resolve()
      .then(produce)
      .catch((error) => {
        release();
        reject(error);
      });
  });
}

function bytesOf(chunk: Chunk): Uint8Array {
  return typeof chunk === "string" ? Buffer.from(chunk) : chunk;
}

import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { type OpenDatabase, openEmbedded } from "./open";

/** An empty PostgreSQL that is deleted when closed. */
export async function openScratchServer(): Promise<OpenDatabase> {
  const folder = await mkdtemp(path.join(tmpdir(), "holdfast-scratch-"));
  const server = await openEmbedded({ folder, kind: "command", durable: false });
  return {
    url: server.url,
    close: async () => {
      await server.close();
      await rm(folder, { recursive: true, force: true });
    },
  };
}

import { openScratchServer } from "@/lib/host/embedded/scratch";

/** One PostgreSQL for the run. Each site gets a database of its own in it. */
export default async function setup() {
  const server = await openScratchServer();
  process.env.E2E_POSTGRES_URL = server.url;
  return server.close;
}

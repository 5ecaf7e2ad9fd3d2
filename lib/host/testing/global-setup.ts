import type { TestProject } from "vitest/node";
import { migrate } from "../database/migrate";
import { openScratchServer } from "../embedded/scratch";

declare module "vitest" {
  interface ProvidedContext {
    /** The run's PostgreSQL. Its `holdfast` database is the migrated template: copy it, never connect to it. */
    postgresUrl: string;
  }
}

export default async function setup(project: TestProject) {
  const server = await openScratchServer();
  try {
    await migrate(server.url);
  } catch (error) {
    await server.close();
    throw error;
  }
  project.provide("postgresUrl", server.url);
  return server.close;
}

import { once } from "node:events";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { get } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { listen } from "./server";
import { buildFiles, immutableFiles } from "./static-files";

test("the build's files are served compressed and immutable, and nothing beside them is", async () => {
  vi.stubEnv("HOLDFAST_URL", "http://127.0.0.1");
  const build = await mkdtemp(path.join(tmpdir(), "holdfast-static-"));
  onTestFinished(() => rm(build, { recursive: true }));
  await mkdir(path.join(build, "static/chunks"), { recursive: true });
  for (const file of ["static/chunks/a.js", "static/gone.js", "server.js"])
    await writeFile(path.join(build, file), file);
  const { port, close } = await listen("127.0.0.1", 0, [immutableFiles(await buildFiles(path.join(build, "static")))]);
  onTestFinished(close);
  await rm(path.join(build, "static/gone.js"));

  const url = `http://127.0.0.1:${port}/_next/static/chunks/a.js`;
  for (const encoding of ["gzip", "br"]) {
    const response = await fetch(`${url}?v=1`, { headers: { "accept-encoding": encoding } });
    expect(await response.text()).toBe("static/chunks/a.js");
    expect(Object.fromEntries(response.headers)).toMatchObject({
      "content-encoding": encoding,
      "content-type": expect.stringContaining("javascript"),
      "cache-control": expect.stringContaining("immutable"),
    });
  }
  for (const name of ["../server.js", "%2e%2e/server.js", "chunks", "gone.js", "%"]) {
    // `fetch` would resolve the dots itself.
    const [response] = await once(get({ host: "127.0.0.1", port, path: `/_next/static/${name}` }), "response");
    expect(response.resume().statusCode, name).toBe(404);
  }
});

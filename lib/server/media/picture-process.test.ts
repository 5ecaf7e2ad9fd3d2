import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test, vi } from "vitest";
import { convert, readHeader, Undecodable } from "./picture-process";
import { flat } from "./testing/files";

vi.mock("node:child_process", { spy: true });

const latestProcess = () => vi.mocked(spawn).mock.results.at(-1)?.value;

test("a decoder that crashes fails its own job alone, and an idle one goes away", async () => {
  const png = await flat(40, 20).png().toBuffer();
  expect(await Promise.all([readHeader(png), readHeader(Buffer.from("text"))])).toMatchObject([{ width: 40 }, null]);

  latestProcess().kill("SIGKILL");
  await expect(convert(png, {}, ["jpeg"])).rejects.not.toBeInstanceOf(Undecodable);
  await expect(convert(png.subarray(0, 60), {}, ["jpeg"])).rejects.toBeInstanceOf(Undecodable);

  expect((await convert(png, {}, ["resize", { width: 10 }], ["webp"])).info).toMatchObject({
    format: "webp",
    height: 5,
  });
  expect(await once(latestProcess(), "exit")).toEqual([0, null]);
  expect(await readHeader(png)).toMatchObject({ format: "png" });
  expect(spawn).toHaveBeenCalledTimes(3);
});

// Runs sharp for lib/server/media/picture-process.ts, which says why. Plain JavaScript, so that it needs no build.
import sharp from "sharp";

sharp.cache(false);
sharp.concurrency(1);

/** @type {(job: import("../lib/server/media/picture-process").Job) => Promise<unknown>} */
async function perform({ bytes, options, steps }) {
  if (!steps) {
    const { format, width, height, pages, hasAlpha } = await sharp(bytes, options).metadata();
    return { format, width, height, pages, hasAlpha };
  }
  const picture = steps.reduce((before, [method, ...values]) => before[method](...values), sharp(bytes, options));
  return picture.toBuffer({ resolveWithObject: true });
}

process.on("message", async ({ id, job }) => {
  const outcome = await perform(job).then(
    (result) => ({ result }),
    (error) => ({ error: String(error.message) }),
  );
  if (process.connected) process.send({ id, ...outcome });
});

// A signal to the whole group must not cut short an upload that the site is draining. This ends when its parent lets go.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});
process.on("disconnect", () => process.exit());

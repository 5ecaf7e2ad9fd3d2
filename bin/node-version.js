// Imported first by each entry point, so that an old Node.js gets this message instead of an obscure error.
if (Number.parseInt(process.versions.node, 10) < 26) {
  console.error(`Holdfast needs Node.js 26 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

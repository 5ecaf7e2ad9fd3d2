// Imports one upload for lib/sharepoint/import/upload.ts.
globalThis.holdfastBin = import.meta.dirname;
const { serveUpload } = await import(new URL("../dist/host/cli.js", import.meta.url).href);
serveUpload();

/** @type {import("next").NextConfig} */
export default {
  agentRules: false,
  poweredByHeader: false,
  // `npm test` runs the type checker; a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  // An installed package may be read-only: this and `isrFlushToDisk` keep Next.js from caching inside it.
  images: { unoptimized: true },
  // Both leave out parts of packages that we never use, for the sake of the editor's size budget.
  turbopack: {
    rules: {
      "intlStrings.mjs": { loaders: ["./scripts/english-only.cjs"] },
      "index.js": {
        condition: { all: ["browser", { path: /@tiptap\/extension-/ }] },
        loaders: ["./scripts/no-markdown.cjs"],
      },
    },
  },
  experimental: {
    isrFlushToDisk: false,
    // Writing the build cache takes a third of a first build, and most builds are a first one.
    turbopackFileSystemCacheForBuild: false,
    // A stop in the middle of compiling can damage this cache, and the next `npm run dev` then crashes.
    turbopackFileSystemCacheForDev: false,
    // A route loads when it is first asked for, so a start is quicker and unused screens take no memory.
    preloadEntriesOnStart: false,
    // Enables `forbidden()`, for a 403 with a page of our own.
    authInterrupts: true,
    // Opening Site Actions fetches the editor's screen ahead. After this many seconds it is fetched anew.
    staleTimes: { static: 30 },
    // Every link loads a whole page, so a few large scripts serve better than many small ones.
    turbopackChunking: { firstPageLoadPriority: 1, minChunkSize: 80_000 },
    // A page may hold 5 MB, and an action carries it as an escaped JSON string.
    serverActions: { bodySizeLimit: "12mb" },
  },
};

export const DEMO_ROUTES = {
  scratchPage: "/api/demo/scratch-page",
  colleague: "/api/demo/colleague",
  expireDigest: "/api/demo/expire-digest",
} as const;

export interface ColleagueSave {
  name: string;
  version: number;
  /** What they did, as a sentence. */
  change: string;
}

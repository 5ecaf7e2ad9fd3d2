import { isReservedSlug } from "@/lib/content/slug";

export type RequestKind = "page" | "screen" | "save" | "api" | "rest" | "media" | "static" | "monitoring";

const BY_FIRST_SEGMENT = new Map<string, RequestKind>([
  ["_api", "rest"],
  ["_next", "static"],
  ["favicon.ico", "static"],
  ["icon.svg", "static"],
  ["media", "media"],
  ["healthz", "monitoring"],
]);

export const METRICS_ADDRESS = "/api/metrics";

/** One of a few fixed words, so that no address gets into a label and clients cannot create new labels. */
export function requestKind(url: string, isAction: boolean): RequestKind {
  const [path = ""] = url.split("?", 1);
  const [, first = ""] = path.split("/", 2);
  if (isAction) return "api";
  if (first === "api") return path === METRICS_ADDRESS ? "monitoring" : path.endsWith("/save") ? "save" : "api";
  return BY_FIRST_SEGMENT.get(first.toLowerCase()) ?? (isReservedSlug(first) ? "screen" : "page");
}

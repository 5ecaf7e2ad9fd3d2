import { isReservedSlug } from "@/lib/content/slug";

/** The part of an address that may be logged. A page's address reveals its title, and a welcome link is a secret. */
export function routeName(url: string): string {
  const [path = ""] = url.split("?", 1);
  const [, first = ""] = path.split("/", 2);
  if (first === "api") return path.slice(0, 100);
  return isReservedSlug(first) ? `/${first}` : "a page";
}

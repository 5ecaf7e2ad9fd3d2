import { isReservedSlug } from "@/lib/content/slug";

/** As much of an address as a log may hold. A page's gives its title away, and a welcome link's is a secret. */
export function routeName(url: string): string {
  const [path = ""] = url.split("?", 1);
  const [, first = ""] = path.split("/", 2);
  if (first === "api") return path.slice(0, 100);
  return isReservedSlug(first) ? `/${first}` : "a page";
}

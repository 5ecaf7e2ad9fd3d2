import { expect, test } from "vitest";
import { routeName } from "./route-name";

test.each([
  ["/api/media?name=redundancies.xlsx", "/api/media"],
  ["/api/pages/17/save", "/api/pages/17/save"],
  ["/redundancies", "a page"],
  ["/edit/redundancies", "/edit"],
  ["/search?q=redundancies", "/search"],
  ["/welcome-link/secret", "/welcome-link"],
  ["/_api/web/getFileByServerRelativeUrl('/Pages/redundancies.aspx')", "/_api"],
])("%s is logged as %s", (url, name) => expect(routeName(url)).toBe(name));

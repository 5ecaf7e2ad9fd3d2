import { expect, test } from "vitest";
import { siteAddress } from "./link-targets";

test.each([
  ["/", { path: "", fragment: null }],
  ["/News/Spring/#dates", { path: "news/spring", fragment: "dates" }],
  ["https://intranet.test/edit/news?ui=3", { path: "news", fragment: null }],
  [encodeURI("https://intranet.test/καλημέρα"), { path: "καλημέρα", fragment: null }],
  ["#dates", null],
  ["/search?q=news", null],
  ["/%E0", null],
  ["https://example.com/news", null],
  ["mailto:hr@intranet.test", null],
])("%s as an address on this site", (href, expected) => {
  expect(siteAddress(href, "https://intranet.test")).toEqual(expected);
});

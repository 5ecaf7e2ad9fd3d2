import { expect, test } from "vitest";
import { findAddresses } from "./links";

test.each([
  ["See https://example.com/a?b=1#c.", ["https://example.com/a?b=1#c"]],
  ["(www.example.com), or ask hr@example.co.uk!", ["https://www.example.com", "mailto:hr@example.co.uk"]],
  ["(https://en.wikipedia.org/wiki/Quay_(disambiguation))", ["https://en.wikipedia.org/wiki/Quay_(disambiguation)"]],
  ["“https://example.com/καλημέρα”", ["https://example.com/καλημέρα"]],
  ["見て、https://example.com。次", ["https://example.com"]],
  ["notes.md setup.sh 3.5 a@b javascript:alert(1) https:// www. react@19.3", []],
])("the addresses in %s", (text, hrefs) => {
  const found = findAddresses(text);
  expect(found.map(({ href }) => href)).toEqual(hrefs);
  for (const { index, text: address } of found) expect(text.startsWith(address, index)).toBe(true);
});

import { expect, test } from "vitest";
import { versionLabel } from "@/lib/publishing/version-numbers";
import { edit, publishedPage, run, setUpAuthors, textOf, users } from "../testing/authors";
import { listVersions, readVersion, VERSIONS_PER_PAGE } from "./history";

setUpAuthors();

test("lists versions newest first, a page at a time", async () => {
  const id = await publishedPage();
  for (let n = 1; n <= VERSIONS_PER_PAGE; n++) {
    await (await edit(users.author, id)).save(`text ${n}`);
    await run(users.author, id, { command: "checkIn", comment: `change ${n}` });
  }
  const first = await listVersions(users.colleague, id);
  expect(first).toMatchObject({ total: VERSIONS_PER_PAGE + 2, pageNumber: 1, pageCount: 2 });
  expect(first.rows[0]).toMatchObject({
    major: 1,
    minor: VERSIONS_PER_PAGE,
    comment: `change ${VERSIONS_PER_PAGE}`,
    author: { name: "author" },
  });
  for (const wanted of [2, 99, Number.POSITIVE_INFINITY]) {
    expect((await listVersions(users.colleague, id, wanted)).rows.map(versionLabel)).toEqual(["1.0", "0.1"]);
  }
  for (const wanted of [0, -1, 1.5, Number.NaN])
    expect((await listVersions(users.colleague, id, wanted)).pageNumber).toBe(1);
});

test("reads a version as it was checked in, and only for authors", async () => {
  const id = await publishedPage("as published");
  await (await edit(users.author, id)).save("checked-out work");
  expect(textOf((await readVersion(users.colleague, id, { major: 1, minor: 0 }))?.fields)).toBe("as published");
  expect(await readVersion(users.colleague, id, { major: 1, minor: 1 })).toBeNull();
  await expect(readVersion(users.reader, id, { major: 1, minor: 0 })).rejects.toMatchObject({ outcome: "forbidden" });
  await expect(listVersions(users.reader, id)).rejects.toMatchObject({ outcome: "forbidden" });
});

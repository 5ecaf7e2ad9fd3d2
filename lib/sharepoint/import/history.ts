/** A page's versions as the source numbers them. */

import type { PageFields } from "@/lib/content/fields";
import { cleanText } from "@/lib/content/format";
import type { DateOrder, Remark } from "@/lib/publishing/imports";
import { versionLabel } from "@/lib/publishing/version-numbers";
import type { IncomingVersion } from "@/lib/server/import/write-history";
import { readMoments } from "./dates";
import type { IdentifiedPage } from "./identify";
import { causeOf, type SourcePage, type SourceVersion } from "./source/record";

interface Reading {
  convert: (version: SourcePage) => Promise<PageFields>;
  order?: DateOrder;
  timeZone: string;
  /** Collects remarks on what could not be imported. */
  remarks: Remark[];
}

function timeOf(version: SourceVersion, { order, timeZone, remarks }: Reading): Date | undefined {
  try {
    return version.time ? new Date(readMoments(version.time, order, timeZone)[0]) : undefined;
  } catch (error) {
    remarks.push({ kind: "field", message: `Version ${versionLabel(version)} has today's date. ${causeOf(error)}` });
    return undefined;
  }
}

/** Oldest first. An earlier version that cannot be converted is left out, and reported. */
export async function convertHistory(page: IdentifiedPage, reading: Reading): Promise<IncomingVersion[]> {
  const versions: IncomingVersion[] = [];
  for (const source of [...(page.history ?? []), page]) {
    const { version } = source;
    if (!version) continue;
    const { major, minor, author } = version;
    try {
      const fields = await reading.convert(source);
      const comment = cleanText(version.comment);
      versions.push({ major, minor, author, fields, comment, time: timeOf(version, reading), isDraft: !!source.draft });
    } catch (error) {
      const message = `Version ${versionLabel(version)} was left out. ${causeOf(error)}`;
      reading.remarks.push({ kind: "field", message });
    }
  }
  return versions;
}

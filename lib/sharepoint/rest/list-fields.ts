/** The list's `fields`: a description of what its items have. */
import { createHash } from "node:crypto";
import { type Column, ITEMS } from "@/lib/server/rest/tables";
import type { Segment } from "./address";
import type { Call } from "./call";
import { UPDATABLE_FIELDS } from "./changes";
import { readMany, readOne } from "./entities";
import { notFound, quoted } from "./errors";
import type { Answer, Entity } from "./format";
import { LIST_LINK } from "./reading";
import { soleArgument, takeKey } from "./segments";

type FieldType = [typeAsString: string, fieldTypeKind: number];

const TYPES: Record<Column["type"], FieldType> = {
  text: ["Text", 2],
  number: ["Integer", 1],
  time: ["DateTime", 4],
  boolean: ["Boolean", 8],
  content: ["HTML", 0],
  caption: ["HTML", 0],
  picture: ["Image", 0],
  layout: ["URL", 11],
  list: ["MultiChoice", 15],
};

const TITLES: Record<string, string> = {
  PublishingPageContent: "Page Content",
  ArticleByLine: "Byline",
  ArticleStartDate: "Article Date",
  PublishingPageImage: "Page Image",
  PublishingImageCaption: "Image Caption",
  PublishingPageLayout: "Page Layout",
  PublishingStartDate: "Scheduling Start Date",
  PublishingExpirationDate: "Scheduling End Date",
  FileLeafRef: "Name",
  Author: "Created By",
  Editor: "Modified By",
  CheckoutUser: "Checked Out To",
  _UIVersionString: "Version",
  _ModerationStatus: "Approval Status",
};

const PEOPLE = ["Author", "Editor", "CheckoutUser"];

/** The same on every site. */
function idOf(name: string): string {
  const hex = createHash("sha256").update(name).digest("hex");
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
}

function fieldEntity(property: string, { type, optional }: Column): Entity {
  const person = PEOPLE.find((name) => property === `${name}Id`);
  const name = person ?? property.replace(/^OData_/, "");
  const [typeAsString, kind] = person ? ["User", 20] : name === "ID" ? ["Counter", 5] : TYPES[type];
  const comparable = ["text", "number", "time", "boolean"].includes(type);
  const values = {
    Id: idOf(name),
    Title: TITLES[name] ?? name,
    InternalName: name,
    StaticName: name,
    EntityPropertyName: person ?? property,
    Description: "",
    DefaultValue: null,
    TypeAsString: typeAsString,
    TypeDisplayName: typeAsString,
    FieldTypeKind: kind,
    Required: name === "Title",
    ReadOnlyField: !UPDATABLE_FIELDS.includes(name),
    Hidden: optional === true,
    Filterable: comparable,
    Sortable: comparable,
    CanBeDeleted: false,
    FromBaseType: !UPDATABLE_FIELDS.includes(name) || name === "Title",
  };
  return { type: "SP.Field", link: `${LIST_LINK}/Fields(guid'${values.Id}')`, values };
}

export function fieldEntities(): Entity[] {
  return Object.entries(ITEMS.columns)
    .filter(([name]) => !name.includes("/") && name !== "Id" && name !== "HasUniqueRoleAssignments")
    .map(([name, column]) => fieldEntity(name, column));
}

export function listFields(call: Call, segment: Segment, after: Segment[]): Promise<Answer> {
  const one = (wanted: string, by: string[], rest: Segment[]): Promise<Answer> => {
    const found = fieldEntities().find(({ values }) =>
      by.some((key) => String(values[key]).toLowerCase() === wanted.toLowerCase()),
    );
    if (!found) throw notFound(`There is no field ${quoted(wanted)}.`);
    return readOne(call, found, rest);
  };
  const [id, rest] = takeKey(segment, after);
  if (id !== undefined) return one(id, ["Id"], rest);
  const [next, ...more] = rest;
  if (next?.name === "getbytitle") return one(soleArgument(next, "title"), ["Title"], more);
  if (next?.name === "getbyinternalnameortitle") {
    return one(soleArgument(next, "strname"), ["InternalName", "Title"], more);
  }
  return readMany(call, "SP.Field", fieldEntities(), rest);
}

/** A web part's settings in the words of its dialog, for comparisons. */
import { type RichNode, sameJson } from "../fields";
import { kindOfPart, partName, type Settings, settingsOf } from "../web-part-node";
import type { Field } from "./define/kind";
import { element, text } from "./define/markup";
import { findKind } from "./kinds";

type PageHref = ((pageId: string) => string | null) | undefined;

export function labelOfPart(part: RichNode): string {
  return findKind(kindOfPart(part))?.label ?? partName(kindOfPart(part));
}

/** Empty for a setting that is not set and has no default. */
function shownValue(field: Field, settings: Settings, pageHref: PageHref): string {
  const value = settings[field.name];
  switch (field.type) {
    case "toggle":
      return (value ?? field.default) ? "on" : "off";
    case "number":
      return String(value ?? field.default);
    case "choice":
      return field.options[String(value)] ?? Object.values(field.options)[0] ?? "";
    case "page":
      return value
        ? (pageHref?.(String(value)) ?? "a page of this site")
        : String(settings[field.orAddress ?? ""] ?? "");
    case "file":
      return value ? `file ${String(value).slice(0, 8)}` : "";
    case "list":
      return ((value ?? []) as Settings[])
        .map((item) =>
          field.fields
            .map((inner) => chosenValue(inner, item, pageHref))
            .filter(Boolean)
            .join(", "),
        )
        .join("; ");
    default:
      return [value ?? []].flat().join(", ");
  }
}

/** Empty for a setting that has its default, so that what the author chose stands out. */
function chosenValue(field: Field, settings: Settings, pageHref: PageHref): string {
  const value = shownValue(field, settings, pageHref);
  return value === shownValue(field, {}, pageHref) ? "" : value;
}

const fieldsOf = (part: RichNode): Field[] => findKind(kindOfPart(part))?.fields ?? [];

/** How the settings of a part changed, as phrases that start in lower case. */
export function describeSettings(before: RichNode, after: RichNode, pageHref: PageHref): string[] {
  const phrases = fieldsOf(after).flatMap((field) => {
    const [was, is] = [before, after].map((part) => shownValue(field, settingsOf(part), pageHref) || "none");
    const name = `“${field.label}” of ${labelOfPart(after)}`;
    if (was !== is) return field.type === "list" ? `${name} changed` : `${name} changed from ${was} to ${is}`;
    const isId = field.type === "page" || field.type === "list";
    return isId && !sameJson(settingsOf(before)[field.name], settingsOf(after)[field.name]) ? `${name} changed` : [];
  });
  return phrases.length > 0 ? phrases : [`${labelOfPart(after)} saved again with the same effect`];
}

/** A card that lists a part's settings. Comparisons show it in place of the part. */
export function settingsCard(part: RichNode, pageHref?: PageHref): string {
  const rows = fieldsOf(part).map((field) => {
    const value = chosenValue(field, settingsOf(part), pageHref);
    return value && element("dt", {}, text(field.label)) + element("dd", {}, text(value));
  });
  return element(
    "div",
    { class: "web-part part-card" },
    element("strong", {}, text(labelOfPart(part))),
    rows.some(Boolean) && element("dl", {}, ...rows),
  );
}

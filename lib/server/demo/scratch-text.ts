import { bold, doc, h, p, ul } from "@/lib/content/build";
import { blankFields, type PageFields, type RichNode } from "@/lib/content/fields";

export const SCRATCH_FIELDS: PageFields = {
  ...blankFields("Summer outing"),
  byline: "Social committee",
  content: doc(
    p("The ferry leaves pier 4 at 09:15, and we are back before sunset."),
    p("This page is yours alone. ", bold("Type anywhere"), ", then try to lose what you typed."),
    h(2, "What to bring"),
    ul("A warm jumper", "Something to share for lunch"),
    p("Ideas for the afternoon:"),
  ),
};

const TIME = /\b([01]\d|2[0-3]):([0-5]\d)\b/;

function quarterLater(hours: number, minutes: number): string {
  return new Date(Date.UTC(2000, 0, 1, hours, minutes + 15)).toISOString().slice(11, 16);
}

/** What the colleague does to a page: puts its first time of day a quarter of an hour later, or adds one if it has none. */
export function colleaguesEdit(fields: PageFields): { fields: PageFields; change: string } {
  let change = "";
  const delay = (node: RichNode): RichNode => {
    if (change) return node;
    if (node.text === undefined) return node.content ? { ...node, content: node.content.map(delay) } : node;
    const text = node.text.replace(TIME, (time, hours, minutes) => {
      const later = quarterLater(Number(hours), Number(minutes));
      change = `Changed ${time} to ${later}.`;
      return later;
    });
    return { ...node, text };
  };
  const blocks = fields.content.content.map(delay);
  const content = change ? blocks : [p("We meet on the quay at 09:00."), ...blocks];
  return { fields: { ...fields, content: { type: "doc", content } }, change: change || "Added a line at the top." };
}

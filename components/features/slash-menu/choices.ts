import type { EditorState } from "@tiptap/pm/state";
import type { Commands } from "@/components/authoring/commands/types";

const MAX_QUERY = 30;

/** What people most often want. Every other command on the text follows, those that insert something first. */
const FIRST = ["heading2", "heading3", "bulletList", "numberedList", "twoColumns", "threeColumns"];
/** Typing a command's name is itself an edit, which is all that these would act on. */
const NEVER = ["undo", "redo"];

/** What has been typed after a slash that begins a paragraph, up to the cursor. */
export function slashQuery({ selection: { $from, empty } }: EditorState): string | null {
  if (!empty || $from.parent.type.name !== "paragraph" || $from.parentOffset > MAX_QUERY) return null;
  const typed = $from.parent.textBetween(0, $from.parentOffset, "", "\n");
  return /^\/((?:[\p{L}\p{N}][\p{L}\p{N} ]*)?)$/u.exec(typed)?.[1] ?? null;
}

/** The ids of the text commands that match every word of the query, best first. */
export function slashChoices(commands: Commands, query: string): string[] {
  const wanted = query.toLowerCase().split(" ").filter(Boolean);
  const ranked = Object.entries(commands).flatMap(([id, { label, editsText }]) => {
    const words = label.toLowerCase().split(" ");
    if (!editsText || NEVER.includes(id) || !wanted.every((part) => words.some((word) => word.startsWith(part))))
      return [];
    const rank = FIRST.includes(id) ? FIRST.indexOf(id) : FIRST.length + Number(!id.startsWith("insert"));
    return { id, rank: words.join() === wanted.join() ? -1 : rank };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ id }) => id);
}

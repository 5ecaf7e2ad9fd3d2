import type { SelectedWords } from "@/lib/publishing/comments";
import { array, boolean, int, nullable, object, string } from "@/lib/publishing/small-zod";

/** A comment that has not been sent. */
export interface UnsentComment {
  /** Becomes the comment's id, so that sending it twice makes one comment. */
  id: string;
  text: string;
  selection: SelectedWords | null;
  suggestion: string | null;
}

/** By slot: `NEW`, the id of the thread that it answers, or `editSlot` of the comment that it edits. */
export type Drafts = Record<string, UnsentComment | undefined>;

export const NEW = "new";
export const editSlot = (commentId: string): string => `edit:${commentId}`;

const surroundings = { before: string(), after: string() };
const anchor = object({ ...surroundings, quote: string(), at: int(), others: array(object(surroundings)) });
const draftSchema = object({
  id: string(),
  text: string(),
  selection: nullable(object({ anchor, inEditor: boolean() })),
  suggestion: nullable(string()),
});

export function hasWords({ text, suggestion, selection }: UnsentComment): boolean {
  return text.trim() !== "" || (suggestion !== null && suggestion !== selection?.anchor.quote);
}

/** Stores one user's drafts for one page as they type. Each has its own storage key, so tabs do not collide. */
export class DraftStore {
  private readonly prefix: string;

  constructor(userId: string, pageId: string) {
    this.prefix = `holdfast.comment/${userId}/${pageId}/`;
  }

  read(): Drafts {
    const drafts: Drafts = {};
    try {
      for (const key of Object.keys(localStorage).filter((key) => key.startsWith(this.prefix))) {
        const draft = draftSchema.safeParse(JSON.parse(localStorage.getItem(key) ?? "null")).data;
        if (draft) drafts[key.slice(this.prefix.length)] = draft;
      }
    } catch {
      // The browser refuses storage, so nothing was kept.
    }
    return drafts;
  }

  /** Calls back when another tab changes a draft, or sends it. */
  watch(onChange: (slot: string, draft: UnsentComment | undefined) => void): void {
    addEventListener("storage", ({ key }) => {
      const slot = key?.startsWith(this.prefix) && key.slice(this.prefix.length);
      if (slot) onChange(slot, this.read()[slot]);
    });
  }

  /** False if the browser would not keep it. */
  write(slot: string, draft: UnsentComment | undefined): boolean {
    try {
      if (draft && hasWords(draft)) localStorage.setItem(this.prefix + slot, JSON.stringify(draft));
      else localStorage.removeItem(this.prefix + slot);
      return true;
    } catch {
      return false;
    }
  }
}

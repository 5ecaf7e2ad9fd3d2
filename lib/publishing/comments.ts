import type { Anchor } from "@/lib/content/comments/anchor";
import type { Person } from "./people";

export const MAX_TEXT = 5000;
export const MAX_QUOTE = 2000;

export interface SelectedWords {
  anchor: Anchor;
  /** True for words in the editor or in the user's checked-out text, which might never be checked in. */
  inEditor: boolean;
}

export type ThreadState = "open" | "resolved" | "applied";

export interface PageComment {
  id: string;
  author: Person;
  text: string;
  /** The names in `text` that follow an @ and stand for someone. */
  mentions: string[];
  at: string;
  edited: boolean;
}

export interface Thread extends PageComment {
  /** Null on the whole page, and while the words are `withheld`. */
  quote: string | null;
  anchor: Anchor | null;
  /** The words are not in the text that this viewer sees. */
  detached: boolean;
  /** The words have not been checked in, so only the comment's author sees them. */
  withheld: boolean;
  suggestion: string | null;
  state: ThreadState;
  resolvedBy: Person | null;
  replies: PageComment[];
}

export interface Mentionable extends Person {
  email: string;
  /** What to write after the @: the name, or the address if someone else has that name too. */
  handle: string;
}

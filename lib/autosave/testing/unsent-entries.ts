import { readJournal } from "../journal/read";
import type { JournalEntry, JournalStore } from "../journal/types";

export async function unsentEntries(store: JournalStore, userId: string): Promise<JournalEntry[]> {
  return (await readJournal(store, userId)).entries;
}

import { useEffect, useState } from "react";
import { askAfter } from "./ask-after";

const PAUSE_MS = 120;

/**
 * Asks once typing pauses, and again when `source` changes. `ask` must be the same function at each render. The last
 * answer stays until the next one has come, so that the list does not flicker.
 */
export function useSuggestions<Source, Answer>(
  ask: (source: Source, query: string) => Promise<Answer>,
  source: Source,
  query: string,
): Answer | null {
  const [latest, setLatest] = useState<Answer | null>(null);
  useEffect(() => askAfter(query ? PAUSE_MS : 0, () => ask(source, query), setLatest), [ask, source, query]);
  return latest;
}

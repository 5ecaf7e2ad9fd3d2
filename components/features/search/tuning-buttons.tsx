"use client";

import { type ReactNode, useState } from "react";
import { ConfirmButton } from "@/components/authoring/commands/confirm-button";
import { useTransport } from "@/components/ui/hooks";
import { reloadSaying } from "@/components/ui/outcome";
import { TextField } from "@/components/ui/text-field";
import type { TuningChange } from "@/lib/server/search/tuning";

function useTuning(userId: string): (change: TuningChange, done: string) => Promise<string | null> {
  const transport = useTransport(userId);
  return async (change, done) => {
    const result = await transport.write("/api/admin/search", change);
    return result.outcome === "ok" ? reloadSaying(done) : result.message;
  };
}

export function AddSynonymsButton({ userId }: { userId: string }): ReactNode {
  const send = useTuning(userId);
  const [words, setWords] = useState("");
  const add = (): Promise<string | null> => send({ change: "addSynonyms", words }, "The synonyms were added.");
  return (
    <ConfirmButton label="Add Synonyms" title="Add Synonyms" confirm="Add" action={add}>
      <TextField
        label="Words or phrases"
        description="With commas between them, such as: holiday, annual leave, PTO"
        autoFocus
        value={words}
        onChange={setWords}
      />
    </ConfirmButton>
  );
}

export function PinButton({ userId, query: given }: { userId: string; query?: string }): ReactNode {
  const send = useTuning(userId);
  const [query, setQuery] = useState(given ?? "");
  const [address, setAddress] = useState("");
  const pin = (): Promise<string | null> =>
    send({ change: "pin", query, address }, `The page is pinned to “${query}”.`);
  return (
    <ConfirmButton label="Pin a Page" subject={given} title="Pin a Page" confirm="Pin" action={pin}>
      <TextField label="Query" autoFocus={!given} value={query} onChange={setQuery} />
      <TextField
        label="Page address"
        description="Such as /people/annual-leave"
        autoFocus={Boolean(given)}
        value={address}
        onChange={setAddress}
      />
    </ConfirmButton>
  );
}

export function RemoveButton({
  userId,
  subject,
  change,
}: {
  userId: string;
  subject: string;
  change: TuningChange;
}): ReactNode {
  const send = useTuning(userId);
  const what = change.change === "unpin" ? "Pin" : "Synonyms";
  return (
    <ConfirmButton
      label="Remove"
      subject={subject}
      title={`Remove ${what}`}
      danger
      action={() => send(change, `Removed “${subject}”.`)}
    >
      <p>Searches for “{subject}” will give their usual results.</p>
    </ConfirmButton>
  );
}

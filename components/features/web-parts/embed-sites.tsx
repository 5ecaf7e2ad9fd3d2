"use client";

import { Globe } from "lucide-react";
import { type FormEvent, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import forms from "@/components/ui/forms.module.css";
import { useIsReady, useTransport } from "@/components/ui/hooks";
import { ErrorNotice } from "@/components/ui/notice";
import { TextField } from "@/components/ui/text-field";
import styles from "./dialog.module.css";

export function EmbedSites({ userId, origins: initial }: { userId: string; origins: string[] }): ReactNode {
  const transport = useTransport(userId);
  const ready = useIsReady();
  const [origins, setOrigins] = useState(initial);
  const [typed, setTyped] = useState("");
  const [error, setError] = useState<string | null>(null);

  const send = async (site: string, allowed: boolean): Promise<void> => {
    const result = await transport.write("/api/admin/embeds", { site, allowed });
    setError(result.outcome === "ok" ? null : result.message);
    if (result.outcome !== "ok") return;
    setOrigins(result.origins);
    if (allowed) setTyped("");
  };
  const add = (event: FormEvent): void => {
    event.preventDefault();
    void send(typed, true);
  };
  return (
    <div className={forms.fields}>
      <form className={forms.link} onSubmit={add} noValidate>
        <TextField
          label="Site to allow"
          placeholder="https://player.vimeo.com"
          isDisabled={!ready}
          value={typed}
          onChange={setTyped}
        />
        <Button type="submit" variant="primary" isDisabled={!ready}>
          Allow
        </Button>
      </form>
      <ErrorNotice>{error}</ErrorNotice>
      <ul className={styles.list} aria-label="Allowed sites" aria-live="polite">
        {origins.map((origin) => (
          <li key={origin} className={styles.chosen}>
            <Globe size={16} aria-hidden />
            <bdi>{origin}</bdi>
            <Button
              size="small"
              aria-label={`Remove ${origin}`}
              isDisabled={!ready}
              onPress={() => send(origin, false)}
            >
              Remove
            </Button>
          </li>
        ))}
      </ul>
      <p className={forms.note}>
        {origins.length === 0 && "No site is allowed yet. "}
        An allowed site runs its own scripts inside its frame, and sees who visits. Removing one hides its frames on
        every page at once.
      </p>
    </div>
  );
}

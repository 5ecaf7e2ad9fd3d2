import { type ReactNode, useEffect, useState } from "react";
import type { TextContext } from "@/components/authoring/commands/define";
import { askAfter } from "@/components/ui/ask-after";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { ErrorNotice } from "@/components/ui/notice";
import type { RichNode } from "@/lib/content/fields";
import type { Settings } from "@/lib/content/web-part-node";
import type { KindForm } from "@/lib/server/web-parts/preview";
import styles from "./dialog.module.css";
import { fetchPreviews } from "./fetch-previews";
import { findBlocks } from "./find-blocks";
import { formProblem, inFormWords, toSettings } from "./form-values";
import { formOf, WebPartForm } from "./settings-form";

const PAUSE_MS = 250;

type Outcome = { html: string } | { message: string };

/** What these settings would show, or why they cannot be used. */
async function tryOut(
  { transport, editor, page }: TextContext,
  { name, fields }: KindForm,
  settings: Settings,
): Promise<Outcome> {
  const message = formProblem(fields, settings);
  if (message) return { message };
  const part: RichNode = { type: "webPart", attrs: { kind: name, settings } };
  const headings = findBlocks(editor.state.doc, "heading").map(({ node }) => node);
  const result = await fetchPreviews(transport, page?.id ?? "", [part, ...headings]);
  if (result.outcome !== "ok") return { message: result.message };
  const { html = "", refusal } = result.parts[0] ?? {};
  return refusal ? { message: inFormWords(refusal, fields) } : { html };
}

export interface SettingsDialogProps {
  context: TextContext;
  kind: KindForm;
  /** Null for a new part. */
  initial: Settings | null;
  onBack?: () => void;
  onDone: (settings: Settings) => void;
  onClose: () => void;
}

export function SettingsDialog({ context, kind, initial, onBack, onDone, onClose }: SettingsDialogProps): ReactNode {
  const [form, setForm] = useState(() => formOf(kind.fields, initial ?? {}));
  const [preview, setPreview] = useState<Outcome | null>(null);
  const [error, setError] = useState<string | null>(null);
  const [uploads, setUploads] = useState(0);
  const [isChecking, setChecking] = useState(false);

  useEffect(() => {
    setError(null);
    return askAfter(PAUSE_MS, () => tryOut(context, kind, toSettings(kind.fields, form)), setPreview);
  }, [context, kind, form]);

  const submit = async (): Promise<void> => {
    if (isChecking) return;
    if (uploads > 0) return setError("Wait for the upload to finish.");
    const settings = toSettings(kind.fields, form);
    setChecking(true);
    const outcome = await tryOut(context, kind, settings);
    setChecking(false);
    if ("message" in outcome) setError(outcome.message);
    else onDone(settings);
  };

  return (
    <Dialog
      title={kind.label}
      size="wide"
      onClose={isChecking ? undefined : onClose}
      onSubmit={submit}
      actions={
        <>
          {error && (
            <div className={styles.error}>
              <ErrorNotice>{error}</ErrorNotice>
            </div>
          )}
          {onBack && (
            <Button className={styles.back} isDisabled={isChecking} onPress={onBack}>
              Back
            </Button>
          )}
          <Button isDisabled={isChecking} onPress={onClose}>
            Cancel
          </Button>
          <Button type="submit" variant="primary">
            {initial ? "Apply" : "Insert"}
          </Button>
        </>
      }
    >
      <div className={styles.columns}>
        <WebPartForm
          fields={kind.fields}
          form={form}
          update={setForm}
          transport={context.transport}
          onUploads={(change) => setUploads((count) => count + change)}
        />
        <section aria-label="Preview" className={styles.preview}>
          <h3>Preview</h3>
          {preview && "html" in preview ? (
            // biome-ignore lint/security/noDangerouslySetInnerHtml: the server's views escape all text
            <div className="rich-text" inert dangerouslySetInnerHTML={{ __html: preview.html }} />
          ) : (
            <p className={styles.nothing}>{preview?.message ?? "Loading…"}</p>
          )}
        </section>
      </div>
    </Dialog>
  );
}

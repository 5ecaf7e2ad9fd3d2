import type { Editor } from "@tiptap/core";
import { type ReactNode, useState } from "react";
import { flushSync } from "react-dom";
import { change } from "@/components/commands/define";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/text-field";
import { hrefFromInput } from "@/lib/content/links";

const BAD_ADDRESS =
  "That is not an address a link can have. Use a web address such as https://example.com, an email address, or a path on this site such as /news.";

export function LinkDialog({ editor, onClose }: { editor: Editor; onClose: () => void }): ReactNode {
  const [{ inLink, needsText, toPage }] = useState(() => {
    const inLink = editor.isActive("link");
    const { selection } = editor.state;
    const hasText = !selection.empty && editor.state.doc.textBetween(selection.from, selection.to) !== "";
    return { inLink, needsText: !inLink && !hasText, toPage: Boolean(editor.getAttributes("link").pageId) };
  });
  const [address, setAddress] = useState<string>(() => editor.getAttributes("link").href ?? "");
  const [text, setText] = useState("");
  const [tried, setTried] = useState(false);
  const href = hrefFromInput(address);

  /** The dialog holds the focus for as long as it is open. */
  const close = (): void => flushSync(onClose);

  const apply = (): void => {
    setTried(true);
    if (href === null) return;
    close();
    if (!needsText) {
      change(editor).extendMarkRange("link").setLink({ href }).run();
      return;
    }
    const link = { type: "text", text: text.trim() || address.trim(), marks: [{ type: "link", attrs: { href } }] };
    change(editor).insertContentAt(editor.state.selection.to, link).unsetMark("link").run();
  };

  const remove = (): void => {
    close();
    change(editor).unsetLink().run();
  };

  return (
    <Dialog
      title={inLink ? "Edit Link" : "Insert Link"}
      onClose={onClose}
      onSubmit={apply}
      actions={
        <>
          {inLink && (
            <Button variant="quiet" onPress={remove}>
              Remove Link
            </Button>
          )}
          <Button onPress={onClose}>Cancel</Button>
          <Button type="submit" variant="primary">
            {inLink ? "Update" : "Insert"}
          </Button>
        </>
      }
    >
      <TextField
        label="Address"
        description={toPage ? "This link leads to a page of this site. An address typed here replaces it." : undefined}
        placeholder="https://example.com"
        error={tried && href === null ? (address.trim() ? BAD_ADDRESS : "Enter the address to link to.") : null}
        isRequired
        autoFocus
        inputMode="url"
        autoComplete="off"
        value={address}
        onChange={setAddress}
      />
      {needsText && (
        <TextField
          label="Text to display"
          description="Left empty, the address is shown."
          value={text}
          onChange={setText}
        />
      )}
    </Dialog>
  );
}

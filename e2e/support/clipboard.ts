import type { Page } from "playwright/test";
import { body } from "./authoring";

export interface TestFile {
  name: string;
  mimeType: string;
  buffer: Buffer;
}

/** What another program hands over: text by its type, and files. */
export interface Offer {
  data?: Record<string, string>;
  files?: TestFile[];
}

/** Pastes at the caret, or drops at the end of the first paragraph. */
export async function offer(page: Page, how: "paste" | "drop", { data = {}, files = [] }: Offer): Promise<void> {
  const encoded = files.map(({ name, mimeType, buffer }) => ({ name, mimeType, base64: buffer.toString("base64") }));
  await body(page).evaluate(
    (editor, { how, data, encoded }) => {
      const transfer = new DataTransfer();
      for (const [type, text] of Object.entries(data)) transfer.setData(type, text);
      for (const { name, mimeType, base64 } of encoded) {
        const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
        transfer.items.add(new File([bytes], name, { type: mimeType }));
      }
      const { right = 0, bottom = 0 } = editor.querySelector("p")?.getBoundingClientRect() ?? {};
      const init = { bubbles: true, cancelable: true, clientX: right - 4, clientY: bottom - 8 };
      editor.dispatchEvent(
        how === "paste"
          ? new ClipboardEvent("paste", { ...init, clipboardData: transfer })
          : new DragEvent("drop", { ...init, dataTransfer: transfer }),
      );
    },
    { how, data, encoded },
  );
}

import { cleanText } from "@/lib/content/format";

const MAX_NAME_LENGTH = 200;

/** A file's name without its folders, or the control and direction characters that could disguise its ending. */
export function cleanName(name: string): string {
  const last = cleanText(name).split(/[\\/]/).at(-1) ?? "";
  const characters = [
    ...last
      .replace(/[\p{Cc}\p{Bidi_Control}]/gu, "")
      .normalize("NFC")
      .trim(),
  ];
  if (characters.length > MAX_NAME_LENGTH)
    characters.splice(MAX_NAME_LENGTH - 21, characters.length - MAX_NAME_LENGTH + 1, "…");
  return characters.join("") || "file";
}

const ENDING = /\.(?:[a-z][a-z\d]{0,6}|7z|3gp)$/i;

/** A use's name as a file name. An imported link may say only "the form", so it gets the uploaded file's extension. */
export function fileNameOf(name: string, uploadedAs: string): string {
  const clean = cleanName(name.replace(/[\\/]/g, "-"));
  return ENDING.test(clean) ? clean : clean + (ENDING.exec(uploadedAs)?.[0] ?? "");
}

/** RFC 6266: a plain name for old programs, and the real one in UTF-8. */
export function downloadDisposition(name: string): string {
  const plain = name.replace(/[^\w .()-]/gu, "_");
  const exact = encodeURIComponent(name).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `attachment; filename="${plain}"; filename*=UTF-8''${exact}`;
}

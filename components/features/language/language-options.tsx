import type { ReactNode } from "react";
import { languageName } from "@/lib/content/language";

const COMMON =
  "af am ar bg bn ca cs cy da de de-AT de-CH el en en-AU en-CA en-GB en-IN en-US es es-419 et eu fa fi fil fr fr-CA fr-CH ga gl gu he hi hr hu hy id is it ja ka kk km kn ko lt lv mk ml mr ms mt nb ne nl nl-BE pa pl ps pt-BR pt-PT ro ru si sk sl sq sr sv sw ta te th tr uk ur uz vi zh-Hans zh-Hant zu";

/** A script may have set a language that is not among the common ones. Render it only in the browser, whose names differ from Node's. */
export function LanguageOptions({ current }: { current: string }): ReactNode {
  return [...new Set([...COMMON.split(" "), current])]
    .filter(Boolean)
    .map((code) => ({ code, name: languageName(code) }))
    .sort((a, b) => a.name.localeCompare(b.name, "en"))
    .map(({ code, name }) => (
      <option key={code} value={code}>
        {name}
      </option>
    ));
}

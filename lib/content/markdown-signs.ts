const ITEM = /^ {0,3}(?:[-*+]|\d{1,3}[.)])[ \t]+\S/;
const FENCE = /^ {0,3}(?:```[^`]*$|~~~[\w-]*\s*$)/;

/** Lines that scripts and settings have, and prose seldom does. */
const CODE = [
  // A YAML key, a setting, a section, a line of a crontab.
  /^(?:[a-z_]|\s+[A-Z_a-z])[\w./-]*:(?:\s|$)/,
  /^\s*\$?[\w.-]+ ?[:+]?==? ?[^\s=]|^\[[\w. -]+\]\s*$|^(?:[\d*][\d*/,-]* +){5}/,
  // A command, known by its name or its arguments.
  /^(?:sudo|cd|echo|export|set|source|apt|apt-get|npm|pip|git|docker|mkdir|rm|cp|mv|import|def|FROM|RUN|COPY|CMD) /,
  /^(?:[a-z][\w.-]*|[A-Z][a-z]+-[A-Z]\w+)(?: \S+)? (?:--?\w|["']?\$\w|[.~]?\/\w|&& )/,
  // A statement, a call, a path or a wildcard.
  /[{}]\s*$|^\s*[\w.]+\(.*\)[:;]?\s*$|^[*./][\w*./-]*\w\/?$|^[\w.-]+\/$/,
];

/** Comments, items and indented lines count as neither code nor prose, since Markdown has them too. */
function isMostlyCode(lines: string[]): boolean {
  const afterFrontMatter = lines[0] === "---" ? lines.indexOf("---", 1) + 1 : 0;
  let balance = 0;
  for (const line of lines.slice(afterFrontMatter)) {
    if (CODE.some((pattern) => pattern.test(line.slice(0, 200)))) balance++;
    else if (/^[^\s#]/.test(line) && line !== "---" && !ITEM.test(line)) balance--;
  }
  return balance > 0;
}

/**
 * Whether plain text is clearly a Markdown document: several lines, with a heading, a list or a fenced block. It is
 * separate from the parser, which is downloaded only if this is true.
 */
export function isMarkdownDocument(text: string): boolean {
  const lines = text.trim().split(/\r\n?|\n/);
  // Comments in scripts and settings look like headings, and the lines of YAML or a patch like a list.
  if (lines.length < 2 || lines[0]?.startsWith("#!") || lines.some((line) => /^@@ -\d/.test(line))) return false;
  const count = (pattern: RegExp): number => lines.filter((line) => pattern.test(line)).length;
  if (count(FENCE) > 1) return true;
  const isHeading = (line: string, index: number): boolean => {
    const next = lines[index + 1];
    if (/^# +\S/.test(line)) return next !== undefined && (next.trim() === "" || ITEM.test(next));
    return /^#{2,6} +\S/.test(line) || (/^[\p{L}\p{N}]/u.test(line) && /^={3,}\s*$/.test(next ?? ""));
  };
  // Lines with both + and - may be pros and cons, which as bullets would look alike.
  const isList = count(ITEM) > 1 && !(count(/^\+ /) > 0 && count(/^- /) > 0);
  return (isList || lines.some(isHeading)) && !isMostlyCode(lines);
}

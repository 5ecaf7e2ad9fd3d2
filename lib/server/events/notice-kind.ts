import type { Level } from "@/lib/publishing/access";

/** A kind of thing that people are told of. A feature lists its own in `noticeKinds`, and sends them with `tell`. */
export interface NoticeKind {
  /** Stored with each notice, so it never changes. */
  name: string;
  /** Beside the check box with which people choose their mails: "Someone mentions me". */
  label: string;
  /** The level needed on the page to get such a notice. Checked again whenever it is shown or mailed. */
  level: Level;
  /** One line of plain text, for the inbox and the mail's subject. */
  headline(facts: { actor: string; title: string }): string;
  /** Where it leads, given the page's present path (without a leading slash). The page itself by default. */
  link?(facts: { path: string; ref: string }): string;
}

import type { PageFields } from "@/lib/content/fields";
import { MAX_PATCHES } from "@/lib/content/patch";
import type { SaveAnswer } from "@/lib/publishing/replies";
import type { Base } from "./journal/types";
import { storedHash } from "./partial";

interface Sent {
  sequence: number;
  fields: PageFields;
}

/**
 * What the page may hold, as far as one editor's own saves go: its acknowledged base, or any save whose reply is lost
 * or still on its way. A partial save offers a patch from each, so the server need not remember earlier content.
 */
export class PossibleBases {
  private unanswered: Sent[] = [];
  /** False if the server normalised the base as it stored it, so that no patch from this copy would fit. */
  private isExact = true;

  constructor(private base: Base) {}

  list(): PageFields[] {
    return this.isExact ? [...new Set([this.base, ...this.unanswered].map(({ fields }) => fields))] : [];
  }

  sent({ sequence, fields }: Sent): void {
    // A repeat keeps its first sequence: that attempt may have been saved, even if a later one is refused.
    if (this.unanswered.some((earlier) => earlier.fields === fields)) return;
    this.unanswered.push({ sequence, fields });
    // Drop one from the middle: the last to arrive is early if the network failed, and late if replies were lost.
    if (this.unanswered.length >= MAX_PATCHES) this.unanswered.splice(MAX_PATCHES >> 1, 1);
  }

  answered(answer: SaveAnswer, fields: PageFields): void {
    if (answer.outcome !== "saved") {
      this.unanswered = this.unanswered.filter(({ sequence }) => sequence !== answer.sequence);
      return;
    }
    this.base = { version: answer.version, fields };
    this.isExact = answer.hash === undefined || answer.hash === storedHash(fields);
    this.unanswered = this.unanswered.filter(({ sequence }) => sequence > answer.sequence);
  }

  /** For when the editor moves to a colleague's newer content, or back to an earlier base of its own. */
  restart(base: Base): void {
    if (base.version > this.base.version) {
      this.unanswered = [];
      this.isExact = true;
    } else if (base.version < this.base.version) this.sent({ sequence: 0, fields: this.base.fields });
    this.base = base;
  }
}

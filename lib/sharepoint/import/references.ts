import type { FoundPicture, Loss, ResolvedLink } from "@/lib/content/html";
import { ownMediaId } from "@/lib/content/html/pictures";
import { windowsPathHref } from "@/lib/content/outside-links";
import { encodePath } from "@/lib/publishing/addresses";
import type { Remark } from "@/lib/publishing/imports";
import type { ImportMedia, MediaSource } from "./media";
import type { PageLinks } from "./page-links";
import { joinPaths, parseSourceAddress, siteOf } from "./source/addresses";
import { EXPORTED_MEDIA } from "./source/exported-page";
import { quoted, type SourcePage } from "./source/record";
import { controlRemark, type Directive, splitTypeName, typeOfTag } from "./source/web-parts";

const PAGE_ENDING = /(?:\.aspx|\.html?|\/[^./]*)$/i;

/** Resolves one page's pictures and links for the converter, and notes those that could not be imported. */
export class References {
  readonly remarks: Remark[] = [];
  /** Files that must be brought in before the page is converted again. */
  readonly wanted: MediaSource[] = [];

  constructor(
    private readonly page: SourcePage,
    private readonly links: PageLinks,
    private readonly media: ImportMedia,
  ) {}

  readonly picture = ({ src, alt }: FoundPicture): string | null => {
    const subject = `The picture ${quoted(src)}${alt && ` (${quoted(alt)})`}`;
    const address = parseSourceAddress(src);
    const name = /^data:image\/[\w+.-]+;base64,/i.test(src)
      ? src
      : address
        ? this.media.find(address, this.page.file, this.links.isOldSite(address))
        : undefined;
    if (name) return this.mediaId({ name, mustBePicture: true }, "picture", subject);
    const own = ownMediaId(src);
    if (own) return own;
    const cause = name === null ? "matches several files in the import folder" : "is not in the import folder";
    this.remarks.push({ kind: "picture", message: `${subject} ${cause}, and was left out.` });
    return null;
  };

  readonly link = (href: string): ResolvedLink | null => {
    // A file share is no server of the old site, whatever its name.
    const address = windowsPathHref(href) ? null : parseSourceAddress(href);
    // An export's own links are relative. Any other was typed by an author, and stays as it is.
    if (!address || (this.page.exported && address.from !== "here")) return null;
    const isOldSite = this.links.isOldSite(address);
    const pageId = this.links.find(address, this.page);
    if (pageId && isOldSite) return { pageId, fragment: address.fragment || undefined };
    if (pageId && /\.aspx$/i.test(address.path)) {
      const message = `The link to ${quoted(href)} was kept. If that is the old site, give its address (--site) and import again.`;
      this.remarks.push({ kind: "link", message });
    }
    const mayBeFile = this.page.exported
      ? address.path.includes(`${EXPORTED_MEDIA}/`)
      : !PAGE_ENDING.test(address.path);
    const name = mayBeFile && this.media.find(address, this.page.file, isOldSite);
    const mediaId = name && this.mediaId({ name, mustBePicture: false }, "link", `The file ${quoted(href)}`);
    if (mediaId) return { mediaId };
    if (address.host !== undefined || address.from === "here") return null;
    if (!name)
      this.remarks.push({ kind: "link", message: `The link to ${quoted(href)} leads to nothing imported so far.` });
    // As a path on this site it starts to work, by its redirect, once that page is imported.
    return address.from === "site" ? { href: `/${encodePath(joinPaths(siteOf(this.page), address.path))}` } : null;
  };

  addLosses(losses: Loss[], registered: Directive[]): void {
    const listsWebParts = this.page.remarks.some(({ kind }) => kind === "webPart");
    for (const loss of losses) {
      if (loss.kind === "link") {
        const message = `The link to ${quoted(loss.href)} was removed, and its text ${quoted(loss.text)} kept.`;
        this.remarks.push({ kind: "link", message });
      } else if (loss.kind === "embed") {
        this.remarks.push({
          kind: "embed",
          message: `An embedded ${loss.tag}${loss.src && `, ${quoted(loss.src)},`} was left out.`,
        });
      } else if (loss.kind === "nesting") {
        this.remarks.push({ kind: "field", message: "Parts that were nested too deeply became plain paragraphs." });
      } else if (loss.kind === "webPart" && (loss.type || loss.tag !== "ms-rte-wpbox" || !listsWebParts)) {
        const byTag = loss.tag.includes(":") ? typeOfTag(loss.tag, registered) : {};
        const noun = /webpart|wpbox/i.test(loss.tag) ? "web part" : "control";
        this.remarks.push(controlRemark(noun, loss.title || loss.id, loss.type ? splitTypeName(loss.type) : byTag));
      }
    }
  }

  private mediaId(wanted: MediaSource, kind: Remark["kind"], subject: string): string | null {
    const problem = this.media.whyWithheld(wanted, this.page);
    const brought = problem ? { problem } : this.media.get(wanted);
    if (!brought) this.wanted.push(wanted);
    else if ("mediaId" in brought) return brought.mediaId;
    else this.remarks.push({ kind, message: `${subject} was left out. ${brought.problem}` });
    return null;
  }
}

import { IMPORT_LIMITS, type ImportOptions } from "@/lib/publishing/imports";
import { CustomColumns } from "./source/custom-columns";
import { looksPacked, packed } from "./source/packed";
import { quoted, type SourcePage } from "./source/record";

/** Below this size, compressing would only cost time. */
const PACKED_FROM_BYTES = 10 * 1024 * 1024;
const GALLERY = /(?:^|\/)(?:_catalogs|\{masterpagecatalog\})\//i;
const VIEW_OR_FORM = /(?:^|\/)(?:Forms|Lists\/[^/]+)\/[^/]+\.aspx$/i;

/** A folder in a Pages library can be called Forms too, but its pages have a layout or text of their own. */
function isNoPage({ isNoPage, address, layout, bodies, kind, remarks, exported }: SourcePage): boolean {
  if (exported) return false;
  const showsList = remarks.some(({ type }) => /List(?:View|Form)WebPart/.test(type ?? ""));
  const looksLikePage = layout !== "" || kind === "wiki" || (bodies.length > 0 && !showsList);
  return isNoPage || GALLERY.test(address) || (VIEW_OR_FORM.test(address) && !looksLikePage);
}

/** Collects pages from the readers: skips what is not a page, places custom columns, and compresses the HTML. */
export class PageCollector {
  readonly columns: CustomColumns;
  private readonly passedOver: string[] = [];
  private held = 0;

  constructor(
    private readonly pages: SourcePage[],
    columns: ImportOptions["columns"],
    private readonly totalBytes: number,
  ) {
    this.columns = new CustomColumns(columns);
  }

  get isFull(): boolean {
    return this.held > IMPORT_LIMITS.heldBytes;
  }

  add(page: SourcePage): void {
    // A page's own file in a package must have the address that the package's template gives it.
    if (page.where === undefined) page.address = page.address.replace(/^.*\.pnp\//i, "");
    if (isNoPage(page)) {
      this.passedOver.push(page.address);
      return;
    }
    this.columns.apply(page);
    page.bodies = page.bodies.map((it) => (this.totalBytes > PACKED_FROM_BYTES || looksPacked(it) ? packed(it) : it));
    for (const body of page.bodies) this.held += body.length;
    // A copy, because a string that was cut from a file keeps all of that file in memory.
    this.pages.push(structuredClone(page));
  }

  notes(): string[] {
    const [count, examples] = [this.passedOver.length, this.passedOver.slice(0, 3).map(quoted).join(", ")];
    const note = `Library views, list forms and page layouts are not pages, and were passed over: ${count}, such as ${examples}.`;
    return [...(count > 0 ? [note] : []), ...this.columns.notes()];
  }
}

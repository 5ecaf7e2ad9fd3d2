import type * as z from "zod/mini";
import { ADDED_FIELDS, type PageFields } from "@/lib/content/fields";
import type { SaveAction } from "@/lib/publishing/actions";
import type { PageState } from "@/lib/publishing/page-state";
import type { KeptCopyContent, KeptCopySummary, OpenedEditor, PageContent, Presence } from "@/lib/publishing/replies";
import type {
  CommandChoice,
  openRequestSchema,
  presenceRequestSchema,
  SaveRequest,
  setAsideRequestSchema,
} from "@/lib/publishing/requests";
import { newId } from "./ids";
import { shorten, type WholeSave } from "./partial";
import { isAnswer, isWholeAnswer, type Result, type SaveResult, UNREACHABLE } from "./results";
import type { Transport, WriteOptions } from "./transport";

export interface SendOptions extends Pick<WriteOptions, "signal" | "timeOutMs" | "keepalive"> {
  /** The acknowledged base, and then whatever else the page may hold because a save went unanswered. */
  bases?: PageFields[];
  action?: SaveAction;
}

/** The server's routes and actions for one page. */
export class PageApi {
  private readonly url: `/api/pages/${string}`;
  /** The command whose reply never came. A retry uses the same id, so that it is not carried out twice. */
  private unanswered: { request: string; commandId: string } | null = null;

  constructor(
    readonly transport: Transport,
    private readonly pageId: string,
  ) {
    this.url = `/api/pages/${pageId}`;
  }

  /** Sends only the changes where it can, and the whole content if the server cannot rebuild it from them. */
  async save(given: WholeSave, { bases = [], ...options }: SendOptions = {}): Promise<SaveResult> {
    const whole = { ...given, knows: given.knows ?? [...ADDED_FIELDS] };
    const request = shorten(whole, bases, options.keepalive ? this.transport.keepaliveRoom : undefined);
    const result = await this.sendSave(request, options);
    // During an upgrade, a process that does not know `changes` calls the request malformed.
    const notRebuilt = request !== whole && (result.outcome === "send-whole" || result.outcome === "malformed");
    return notRebuilt && !options.signal?.aborted ? this.sendSave(whole, options) : result;
  }

  private async sendSave(request: SaveRequest, { action, ...options }: SendOptions): Promise<SaveResult> {
    const viaAction = action && { name: action, pageId: this.pageId };
    const result = await this.transport.write(`${this.url}/save`, request, { ...options, action: viaAction });
    if (result.outcome === "checked-out" && !("sequence" in result)) return UNREACHABLE;
    return isAnswer(result) && !isWholeAnswer(result) ? UNREACHABLE : result;
  }

  async command(choice: CommandChoice, version: number): Promise<Result<{ page: PageState }>> {
    const request = JSON.stringify([choice, version]);
    const commandId = this.unanswered?.request === request ? this.unanswered.commandId : newId();
    const result = await this.transport.write(
      `${this.url}/commands`,
      { ...choice, version, commandId },
      { action: { name: choice.command, pageId: this.pageId } },
    );
    this.unanswered = result.outcome === "unreachable" || result.outcome === "timeout" ? { request, commandId } : null;
    return result;
  }

  open(request: z.input<typeof openRequestSchema>): Promise<Result<OpenedEditor>> {
    return this.transport.write(`${this.url}/open`, request);
  }

  presence(request: z.input<typeof presenceRequestSchema>): Promise<Result<Presence>> {
    return this.transport.write(`${this.url}/presence`, request, { keepalive: request.closing });
  }

  content(): Promise<Result<PageContent>> {
    return this.transport.read(`${this.url}/content`);
  }

  setAside(request: z.input<typeof setAsideRequestSchema>): Promise<Result> {
    return this.transport.write(`${this.url}/kept-copies`, request);
  }

  keptCopies(): Promise<Result<{ keptCopies: KeptCopySummary[] }>> {
    return this.transport.read(`${this.url}/kept-copies`);
  }

  keptCopy(id: string): Promise<Result<KeptCopyContent>> {
    return this.transport.read(`/api/kept-copies/${encodeURIComponent(id)}`);
  }

  deleteKeptCopy(id: string): Promise<Result> {
    return this.transport.delete(`/api/kept-copies/${encodeURIComponent(id)}`);
  }
}

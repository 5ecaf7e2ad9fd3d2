import path from "node:path";
import type { Editions } from "@/lib/server/site/editions";
import type { ProxyTrust } from "../client-address";
import { isDevMode } from "../dev-mode";
import { packageRoot } from "../package-root";
import { ErrorPages } from "./error-pages";
import { gate } from "./gate";
import { mediaHandler } from "./media-handler";
import type { Renderer } from "./next";
import { outputCache } from "./output-cache";
import { readerPages } from "./reader-pages";
import { RenderedPages } from "./rendered-pages";
import { restHandler } from "./rest-handler";
import { saveHandler } from "./save-handler";
import { chain, type Handler } from "./server";
import { buildFiles, immutableFiles, readerStyles } from "./static-files";
import { uiChoiceHandler } from "./ui-choice";

/** Everything that a ready site answers, in the order it is tried. */
export async function siteHandler(next: Renderer, editions: Editions, trustsProxy: ProxyTrust): Promise<Handler> {
  const styles = await readerStyles();
  const [stylesheet] = styles;
  // These, and the pages for readers below, come from a build, which hot reload does not change.
  const built = isDevMode ? [] : await buildFiles(path.join(packageRoot, ".next/static"));
  const errorPages = new ErrorPages(stylesheet);
  const render = errorPages.around(next);
  const pages = new RenderedPages(stylesheet);
  const handler = chain([
    ...(isDevMode ? [] : [outputCache(editions, pages)]),
    immutableFiles([styles, ...built]),
    (request, response) => {
      // This runs before the process can read another request.
      if (request.method !== "GET") response.once("prefinish", () => editions.noteWrite());
      return false;
    },
    // It checks the origin itself, so that a refusal is an OData error too.
    restHandler,
    gate(trustsProxy),
    uiChoiceHandler,
    saveHandler,
    mediaHandler,
    ...(isDevMode ? [] : [readerPages(render, pages)]),
    (request, response) => render(request, response).then(() => true),
  ]);
  return errorPages.catchingOutages(handler);
}

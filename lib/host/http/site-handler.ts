import type { Editions } from "@/lib/server/site/editions";
import type { ProxyTrust } from "./client-address";
import { gate } from "./gate";
import type { Renderer } from "./next";
import { OutputCache } from "./output-cache";
import { restHandler } from "./rest-handler";
import { saveHandler } from "./save-handler";
import { chain, type Handler } from "./server";
import { uiChoiceHandler } from "./ui-choice";

/** Everything that a ready site answers, in the order it is tried. */
export function siteHandler(render: Renderer, editions: Editions, trustsProxy: ProxyTrust): Handler {
  return chain([
    new OutputCache(editions, render).handler,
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
    (request, response) => render(request, response, {}).then(() => true),
  ]);
}

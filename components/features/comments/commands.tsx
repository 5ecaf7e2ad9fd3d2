import { MessageSquarePlus, MessagesSquare } from "lucide-react";
import { type ReactNode, useEffect, useSyncExternalStore } from "react";
import { pageCommand } from "@/components/authoring/commands/define";
import { useHost } from "@/components/authoring/commands/hooks";
import { NOT_LOADED } from "@/components/authoring/commands/lazy-dialog";
import type { Command, CommandContext } from "@/components/authoring/commands/types";
import { atFirstUse } from "@/components/ui/first-use";
import { laterModule } from "@/components/ui/later-code";
import { Store } from "@/lib/autosave/session/state";
import type { Transport } from "@/lib/autosave/transport";
import type { LoadedComments } from "./comments";
import type { Review } from "./review";

// The editor starts with this file alone. The rest of the feature comes through `load`.

/** One for each bar. Edit Page brings a new bar with its own transport, which must not show the old bar's comments. */
const stores = new WeakMap<Transport, Store<Partial<LoadedComments>>>();

function storeOf({ transport }: CommandContext): Store<Partial<LoadedComments>> {
  const store = stores.get(transport) ?? new Store({});
  stores.set(transport, store);
  return store;
}

/** The autosave demo's scratch pages have one visitor each, and no comments. */
const shown = ({ page }: CommandContext): boolean => page !== null && !page.path.startsWith("demo/");

async function load(context: CommandContext): Promise<Review | undefined> {
  const module = await laterModule("comments", () => import("./comments")).catch(() => undefined);
  const store = storeOf(context);
  if (module && !store.get().review) store.set(module.commentsFor(context));
  return store.get().review;
}

const withReview = (act: (review: Review) => void) => async (context: CommandContext) => {
  const review = await load(context);
  if (review) act(review);
  else context.report(NOT_LOADED);
};

export function LazyComments(): ReactNode {
  const host = useHost();
  const store = storeOf(host.context);
  useEffect(() => {
    if (!shown(host.context)) return;
    if (host.link) return atFirstUse(() => load(host.context));
    void load(host.context);
  }, [host]);
  return useSyncExternalStore(store.subscribe, store.get, store.get).view;
}

export const commentCommands = {
  newComment: pageCommand({
    label: "New Comment",
    icon: MessageSquarePlus,
    hint: "Comment on the selected words, or on the whole page.",
    shortcut: "Mod+Alt+M",
    listens: "page",
    shown,
    run: withReview((review) => review.compose()),
  }),
  showComments: pageCommand({
    label: "Show Comments",
    icon: MessagesSquare,
    hint: "Read and answer this page's comments.",
    shown,
    run: withReview((review) => review.open()),
  }),
} satisfies Record<string, Command>;

import { createContext, useContext, useSyncExternalStore } from "react";
import type { CommandHost, CommandState } from "./host";
import type { CommandContext } from "./types";

export const HostContext = createContext<CommandHost | null>(null);

export function useHost(): CommandHost {
  const host = useContext(HostContext);
  if (!host) throw new Error("This component belongs inside a Bar.");
  return host;
}

function useHostValue<T>(read: (host: CommandHost) => T): T {
  const host = useHost();
  const snapshot = (): T => read(host);
  return useSyncExternalStore(host.subscribe, snapshot, snapshot);
}

export function useCommandState(id: string): CommandState {
  return useHostValue((host) => host.stateOf(id));
}

/** `select` must return something stable, or every key-press renders the caller. */
export function useBarState<T>(select: (context: CommandContext) => T): T {
  return useHostValue((host) => select(host.context));
}

/** The `items` that pass. The caller renders again only when that set changes. */
export function useFiltered<T>(items: readonly T[], passes: (item: T, host: CommandHost) => boolean): T[] {
  const flags = useHostValue((host) => items.map((item) => Number(passes(item, host))).join(""));
  return items.filter((_, index) => flags[index] === "1");
}

export function anyShown(ids: readonly string[], host: CommandHost): boolean {
  return ids.some((id) => host.stateOf(id).shown);
}

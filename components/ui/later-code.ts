/** Modules by name, in one download. */
export type LaterCode = () => Promise<Record<string, unknown>>;

let offered: LaterCode | undefined;

/** Makes `laterModule` look here first. As separate downloads, modules would each repeat the code that they share. */
export function offerLaterCode(load: LaterCode): void {
  offered = load;
}

/** The module that the screen's later code has under this name. On a screen without it, `alone` downloads it. */
export async function laterModule<Module>(name: string, alone: () => Promise<Module>): Promise<Module> {
  return ((await offered?.())?.[name] as Module | undefined) ?? alone();
}

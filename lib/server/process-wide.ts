/** One value for the whole process. The host and Next.js each bundle our modules, so a plain constant would exist twice. */
export function processWide<T>(name: `holdfast${string}`, initial: T): T {
  const shared = globalThis as Record<string, unknown>;
  shared[name] ??= initial;
  return shared[name] as T;
}

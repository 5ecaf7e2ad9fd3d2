import { type ComponentType, type ReactNode, useEffect, useState } from "react";
import { atFirstUse } from "./first-use";

/** Loads and shows a component at the user's first input. `load` must be the same function at each render. */
export function AtFirstUse({ load }: { load: () => Promise<ComponentType> }): ReactNode {
  const [Loaded, setLoaded] = useState<ComponentType | null>(null);
  useEffect(() => {
    const show = (): unknown =>
      load().then(
        (component) => setLoaded(() => component),
        () => addEventListener("online", show, { once: true }),
      );
    return atFirstUse(show);
  }, [load]);
  return Loaded && <Loaded />;
}

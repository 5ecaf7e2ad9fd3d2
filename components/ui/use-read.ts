import { useEffect, useState } from "react";
import type { RouteResult, RouteUrl } from "@/lib/autosave/route-types";
import type { Transport } from "@/lib/autosave/transport";

/** A route's answer. Null while it loads for this address, and when the address is null. */
export function useRead<Url extends string>(
  transport: Transport,
  url: RouteUrl<Url, "GET"> | null,
): RouteResult<Url, "GET"> | null {
  const [loaded, setLoaded] = useState<{ url: string; result: RouteResult<Url, "GET"> }>();
  useEffect(() => {
    if (url === null) return;
    let wanted = true;
    void transport.read<Url>(url).then((result) => wanted && setLoaded({ url, result }));
    return () => {
      wanted = false;
    };
  }, [transport, url]);
  return loaded && loaded.url === url ? loaded.result : null;
}

"use client";

import { useEffect, useEffectEvent } from "react";

// Not `window.opener`, which a provider's pages may cut.
const CHANNEL = "holdfast-signed-in";

/** Tells this browser's editors that someone has signed in, and closes the window if it may. */
export function AnnounceSignIn(): null {
  useEffect(() => {
    const channel = new BroadcastChannel(CHANNEL);
    channel.postMessage(null);
    channel.close();
    window.close();
  }, []);
  return null;
}

export function useSignInElsewhere(onSignIn: () => void): void {
  const signedIn = useEffectEvent(onSignIn);
  useEffect(() => {
    const channel = new BroadcastChannel(CHANNEL);
    channel.onmessage = () => signedIn();
    return () => channel.close();
  }, []);
}

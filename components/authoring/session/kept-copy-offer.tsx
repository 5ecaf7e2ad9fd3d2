"use client";

import { type ReactNode, useState } from "react";
import { Banner, type BannerAction } from "@/components/ui/banner";
import { KEPT_REASON_LABELS, type KeptCopySummary } from "@/lib/publishing/replies";
import { localTime } from "./local-time";

const DISMISSED = "holdfast-dismissed-copy:";

function wasDismissed(id: string): boolean {
  try {
    return localStorage.getItem(DISMISSED + id) !== null;
  } catch {
    return false;
  }
}

function rememberDismissal(id: string): void {
  try {
    localStorage.setItem(DISMISSED + id, "");
  } catch {
    // Without storage the copy is simply offered again next time.
  }
}

interface Props {
  /** Newest first. */
  copies: KeptCopySummary[];
  restore: (id: string) => BannerAction;
}

/** Offers the author's newest kept copy of this page, until they dismiss it in this browser. */
export function KeptCopyOffer({ copies, restore }: Props): ReactNode {
  const [hiddenId, setHiddenId] = useState<string | null>(null);
  const [copy] = copies;
  if (!copy || copy.id === hiddenId || wasDismissed(copy.id)) return null;
  const dismiss = (): void => {
    rememberDismissal(copy.id);
    setHiddenId(copy.id);
  };
  const actions = [
    restore(copy.id),
    { label: "Compare", href: `/my-work/kept/${copy.id}` },
    { label: "Dismiss", run: dismiss },
  ];
  return (
    <Banner tone="info" actions={actions}>
      You have a kept copy of this page from {localTime(copy.at)}. {KEPT_REASON_LABELS[copy.reason]}.
      {copies.length > 1 && ` My Work lists all ${copies.length}.`}
    </Banner>
  );
}

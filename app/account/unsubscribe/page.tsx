import type { Metadata } from "next";
import type { ReactNode } from "react";
import { currentRequest, type QueryProps } from "@/app/request";
import { Standalone } from "@/components/site/standalone";
import { buttonClass } from "@/components/ui/button-class";
import { subscriptionOf } from "@/lib/server/notices/choices";
import { declaredKinds } from "@/lib/server/notices/kinds";

export const metadata: Metadata = { title: "Unsubscribe", robots: { index: false } };

/** Needs no sign-in, so it names no page. */
export default async function UnsubscribePage({ searchParams }: QueryProps): Promise<ReactNode> {
  const [{ token }, { settings }] = await Promise.all([searchParams, currentRequest()]);
  const subscription = await subscriptionOf(token);
  const choose = <a href="/account/notices">Choose what you get</a>;
  if (!subscription?.isActive) {
    const [title, lead] = subscription
      ? ["You are unsubscribed", "You will get no more mails like that one."]
      : ["This link has expired", "You can still sign in, and choose what you get."];
    return (
      <Standalone siteTitle={settings.title} logoId={settings.logoId} title={title} lead={lead}>
        {choose}
      </Standalone>
    );
  }
  const { kinds, alertPageIds } = subscription;
  const labels = declaredKinds().flatMap(({ name, label }) => (kinds.includes(name) ? `“${label}”` : []));
  const alerts = alertPageIds.length === 1 ? "the alert" : `the ${alertPageIds.length} alerts`;
  const lead =
    alertPageIds.length > 0
      ? `This ends ${alerts} that the mail came from.`
      : `This stops mails for ${labels.join(", ")}. Those notices still reach your inbox.`;
  return (
    <Standalone siteTitle={settings.title} logoId={settings.logoId} title="Unsubscribe" lead={lead}>
      <form method="post" action={`/api/unsubscribe?token=${token}&screen=1`}>
        <button type="submit" className={buttonClass("primary")}>
          Unsubscribe
        </button>
      </form>
      {choose}
    </Standalone>
  );
}

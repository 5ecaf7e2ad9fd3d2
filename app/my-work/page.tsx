import type { ReactNode } from "react";
import { formPass } from "@/app/form-pass";
import { type QueryProps, requireUser } from "@/app/request";
import { ScreenFrame, titled } from "@/app/screen-frame";
import { currentVisitor } from "@/app/visitor";
import { MyWorkSections } from "@/components/features/my-work-sections";
import { PageHeading } from "@/components/ui/page-heading";

export const generateMetadata = titled("My Work");

export default async function MyWorkPage({ searchParams }: QueryProps<string>): Promise<ReactNode> {
  const { user, settings } = await requireUser("useAccount", "/my-work");
  const request = {
    user,
    settings,
    passFor: formPass,
    visitor: await currentVisitor(user),
    query: new URLSearchParams(await searchParams),
  };
  return (
    <ScreenFrame user={user} settings={settings} screen="My Work">
      <PageHeading title="My Work" description="Everything you have in hand. Only you can see this." />
      <MyWorkSections {...request} />
    </ScreenFrame>
  );
}

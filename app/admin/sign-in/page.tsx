import type { ReactNode } from "react";
import { GroupsUnknownNotice } from "@/components/features/accounts/groups-unknown-notice";
import { SignInRulesForm } from "@/components/features/accounts/sign-in-rules-form";
import { SECTIONS } from "@/components/features/admin-sections";
import { whyPasswordsAreNeeded } from "@/lib/server/accounts/sign-in-rules";
import { listGroupsUnknown } from "@/lib/server/accounts/user-list";
import { AdminFrame, metadataOf, openScreen, type ScreenProps } from "../screen";

export const generateMetadata = metadataOf(SECTIONS.signIn);

export default async function SignInScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame } = await openScreen(SECTIONS.signIn, props);
  const { allowPasswords, signInHours, tokenDays } = frame.settings;
  return (
    <AdminFrame {...frame} description="How people get in, and for how long. One person's sign-ins are under Users.">
      <GroupsUnknownNotice people={await listGroupsUnknown(frame.user)} />
      <SignInRulesForm
        userId={frame.user.id}
        rules={{ allowPasswords, signInHours, tokenDays }}
        whyPasswordsAreNeeded={await whyPasswordsAreNeeded(frame.user.id)}
      />
    </AdminFrame>
  );
}

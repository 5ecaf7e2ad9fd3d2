"use client";

import { type ReactNode, useState } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { Group } from "@/components/ui/group";
import { useTransport } from "@/components/ui/hooks";
import { reloadSaying } from "@/components/ui/outcome";
import { SaveForm } from "@/components/ui/save-footer";
import { TextField } from "@/components/ui/text-field";
import { changedRules, RULE_LABELS, type SignInRules, signInRulesSchema } from "@/lib/publishing/sign-in-rules";
import { typedCount } from "../admin/settings-draft";

export interface SignInRulesFormProps {
  userId: string;
  rules: SignInRules;
  whyPasswordsAreNeeded: string | null;
}

export function SignInRulesForm({ userId, rules, whyPasswordsAreNeeded }: SignInRulesFormProps): ReactNode {
  const transport = useTransport(userId);
  const [allowPasswords, setAllowPasswords] = useState(rules.allowPasswords);
  const [hours, setHours] = useState(String(rules.signInHours));
  const [days, setDays] = useState(String(rules.tokenDays ?? ""));
  const typed = { allowPasswords, signInHours: typedCount(hours), tokenDays: typedCount(days) };
  const { data, error } = signInRulesSchema.safeParse(typed);

  const save = async (): Promise<string | null> => {
    if (!data) return `Nothing was saved. ${error.issues[0]?.message}.`;
    const change = Object.fromEntries(changedRules(rules, data).map((name) => [name, data[name]]));
    const answer = await transport.write("/api/admin/sign-in", change);
    return answer.outcome === "ok" ? reloadSaying("Sign-in rules saved.") : answer.message;
  };

  return (
    <SaveForm label="Save rules" isUnsaved={!data || changedRules(rules, data).length > 0} save={save}>
      <Group title="Passwords" about="Without them, your company alone decides who gets in.">
        <Checkbox
          isSelected={allowPasswords}
          onChange={setAllowPasswords}
          isDisabled={rules.allowPasswords && whyPasswordsAreNeeded !== null}
          description={
            whyPasswordsAreNeeded ??
            "Switched off, people who are signed in stay so. If company sign-in fails, run “holdfast user allow-passwords” on the server."
          }
        >
          {RULE_LABELS.allowPasswords}
        </Checkbox>
      </Group>
      <Group title="Time limits" about="An author whose sign-in ends while they edit keeps their text.">
        <TextField
          label={RULE_LABELS.signInHours}
          value={hours}
          onChange={setHours}
          inputMode="numeric"
          autoComplete="off"
          isRequired
          description="336 hours are 14 days. A shorter time also applies to those who are signed in now, including you."
        />
        <TextField
          label={RULE_LABELS.tokenDays}
          value={days}
          onChange={setDays}
          inputMode="numeric"
          autoComplete="off"
          placeholder="No limit"
          description="Tokens for scripts that exist already keep the time that they have."
        />
      </Group>
    </SaveForm>
  );
}

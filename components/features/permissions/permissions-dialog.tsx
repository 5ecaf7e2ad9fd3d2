import { type ReactNode, useState } from "react";
import { CommandDialog } from "@/components/authoring/commands/command-dialog";
import type { OpenedDialogProps } from "@/components/authoring/commands/lazy-dialog";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { InfoDialog } from "@/components/ui/dialog";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { useRead } from "@/components/ui/use-read";
import { pageHref } from "@/lib/publishing/addresses";
import type { PagePermissions, SectionRules } from "@/lib/publishing/permissions";
import type { Subject } from "@/lib/server/permissions/find-subjects";
import { CheckAccess } from "./check-access";
import { OwnAccessNotice, StrandedNotice, useGrantEffects } from "./grant-effects";
import { GrantList } from "./grant-list";
import styles from "./permissions.module.css";
import { SubjectPicker } from "./subject-picker";

const TITLE = "Page Permissions";

const RULE_TEXTS: [keyof SectionRules, string][] = [
  ["requireApproval", "Changes need approval before they are published"],
  ["forbidSelfApproval", "Nobody may approve what they submitted themselves"],
];

function PermissionsForm({ context, saved, onClose }: OpenedDialogProps & { saved: PagePermissions }): ReactNode {
  const { transport, page, session } = context;
  const { inherited, inheritedRules, mayManage, revision } = saved;
  const [grants, setGrants] = useState(saved.grants);
  const [rules, setRules] = useState(saved.rules);
  const [wantsFix, setWantsFix] = useState(false);
  const { stranded, ownLevel } = useGrantEffects(transport, page.id, grants);
  const mayFix = mayManage && stranded.every((grant) => grant.mayFix);
  const source = inherited.from ? `“${inherited.from.title}”` : "the site";

  const add = (subject: Subject): void => {
    if (grants && !grants.some(({ to }) => to === subject.to)) setGrants([...grants, { ...subject, level: "read" }]);
  };
  const save = async (): Promise<string | null> => {
    const change = { grants, rules, revision, fixStranded: mayFix && wantsFix };
    const result = await transport.write(`/api/pages/${page.id}/permissions`, change);
    if (result.outcome !== "ok") return result.message;
    // An open editor learns of the change by itself, so do not reload it.
    if (session) onClose();
    else location.assign(ownLevel ? pageHref(page) : "/");
    return null;
  };

  const toggle = mayManage && (
    <Button size="small" onPress={() => setGrants(grants ? null : (saved.grants ?? inherited.grants))}>
      {grants ? "Resume inheriting" : "Stop inheriting"}
    </Button>
  );
  const form = (
    <>
      <Notice tone={grants ? "warning" : "info"} actions={toggle}>
        {grants
          ? "This page has its own permissions. The pages below it inherit them."
          : `This page inherits its permissions from ${source}.`}
      </Notice>
      <GrantList grants={grants ?? inherited.grants} onChange={grants && mayManage ? setGrants : undefined} />
      {mayManage && <OwnAccessNotice level={ownLevel} />}
      {grants && mayManage && <SubjectPicker transport={transport} label="Add a person or group" onPick={add} />}
      {!saved.anyoneMayRead && grants?.some(({ to }) => to === "everyone") && (
        <p className={styles.note}>This site is private, so “Everyone” reaches only people who sign in.</p>
      )}
      <StrandedNotice stranded={stranded} fix={mayFix ? { isSelected: wantsFix, onChange: setWantsFix } : undefined} />
      <p className={styles.note}>
        Read shows the published page. Edit also changes it, Approve also decides on changes, and Manage also sets these
        permissions.{!mayManage && " You need Manage to change them."}
      </p>
      <fieldset className={styles.part}>
        <legend>Rules for this page and those below it</legend>
        {RULE_TEXTS.map(([rule, text]) => (
          <Checkbox
            key={rule}
            isSelected={rules[rule] || inheritedRules[rule]}
            isDisabled={!mayManage || inheritedRules[rule]}
            description={inheritedRules[rule] ? "Set for the site, or for a page above this one." : undefined}
            onChange={(isSelected) => setRules({ ...rules, [rule]: isSelected })}
          >
            {text}
          </Checkbox>
        ))}
      </fieldset>
      <div className={styles.part}>
        <CheckAccess transport={transport} pageId={page.id} />
        {grants !== saved.grants && (
          <p className={styles.note}>The answer leaves out changes that you have not saved.</p>
        )}
      </div>
    </>
  );
  return mayManage ? (
    <CommandDialog title={TITLE} confirm="Save" action={save} onClose={onClose}>
      {form}
    </CommandDialog>
  ) : (
    <InfoDialog title={TITLE} onClose={onClose}>
      {form}
    </InfoDialog>
  );
}

export function PermissionsDialog({ context, onClose }: OpenedDialogProps): ReactNode {
  const loaded = useRead(context.transport, `/api/pages/${context.page.id}/permissions`);
  if (loaded?.outcome === "ok") return <PermissionsForm context={context} saved={loaded} onClose={onClose} />;
  return (
    <InfoDialog title={TITLE} onClose={onClose}>
      {loaded ? <ErrorNotice>{loaded.message}</ErrorNotice> : <p className={styles.note}>Loading…</p>}
    </InfoDialog>
  );
}

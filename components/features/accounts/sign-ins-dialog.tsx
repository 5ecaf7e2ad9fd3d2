import { type ReactNode, useCallback, useEffect, useState } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { useTransport } from "@/components/ui/hooks";
import { ErrorNotice } from "@/components/ui/notice";
import { reloadSaying } from "@/components/ui/outcome";
import { Time } from "@/components/ui/time";
import { counted } from "@/components/ui/wording";
import type { ListedSignIn } from "@/lib/server/accounts/sign-ins";
import styles from "./personal-tokens.module.css";
import type { AccountDialogProps } from "./user-dialogs";

export function SignInsDialog({ admin, account, onClose }: AccountDialogProps): ReactNode {
  const transport = useTransport(admin.userId);
  const [list, setList] = useState<{ signIns: ListedSignIn[]; total: number }>();
  const [problem, setProblem] = useState<string | null>(null);
  const address = `/api/admin/users/${account.id}/sign-ins` as const;

  const load = useCallback(async (): Promise<void> => {
    const result = await transport.read(address);
    if (result.outcome === "ok") setList(result);
    else setProblem(result.message);
  }, [transport, address]);
  useEffect(() => void load(), [load]);

  const end = async (signInId?: string): Promise<void> => {
    setProblem(null);
    const result = await transport.write(address, { signInId });
    if (result.outcome !== "ok") setProblem(result.message);
    else if (signInId) await load();
    else reloadSaying(`${account.name} is signed out everywhere.`);
  };

  const actions = (
    <>
      <Button onPress={onClose}>Close</Button>
      <Button variant="danger" isDisabled={!list?.total} onPress={() => void end()}>
        End all
      </Button>
    </>
  );
  return (
    <Dialog title={`Sign-ins of ${account.name}`} onClose={onClose} actions={actions}>
      <p role="status">
        {list && `${counted(list.total, "sign-in")}. Ending one does not stop a new sign-in, or a token for scripts.`}
        {list && list.total > list.signIns.length && ` The newest ${list.signIns.length} are shown.`}
        {!list && !problem && "Loading…"}
      </p>
      <ErrorNotice>{problem}</ErrorNotice>
      {list && list.total > 0 && (
        <ul className={styles.list}>
          {list.signIns.map(({ id, browser, address, startedAt, expiresAt }) => (
            <li key={id}>
              <div>
                <strong>{browser}</strong>
                <p className={styles.note}>
                  Since <Time value={startedAt} timeZone={admin.timeZone} />
                  {address && `, from ${address}`}
                  <br />
                  Until <Time value={expiresAt} timeZone={admin.timeZone} />
                </p>
              </div>
              <Button size="small" aria-label={`End: ${browser}`} onPress={() => void end(id)}>
                End
              </Button>
            </li>
          ))}
        </ul>
      )}
    </Dialog>
  );
}

import { type ReactNode, useSyncExternalStore } from "react";
import { SaveStatus } from "@/components/authoring/session/save-status";
import { useEditSession } from "@/components/authoring/session/session-context";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import type { UploadProgress } from "@/lib/uploads/types";
import styles from "./editing.module.css";
import { uploaderOf } from "./uploads";

function WaitDialog({ uploads, answer }: { uploads: UploadProgress[]; answer: (goOn: boolean) => void }): ReactNode {
  const problem = uploads[0]?.problem;
  return (
    <Dialog
      title={uploads.length > 1 ? "Waiting for uploads" : "Waiting for an upload"}
      onClose={() => answer(false)}
      actions={
        <>
          <Button onPress={() => answer(true)}>Leave anyway</Button>
          <Button variant="primary" onPress={() => answer(false)}>
            Stay on this page
          </Button>
        </>
      }
    >
      <ul className={styles.waiting}>
        {uploads.map(({ id, name }) => (
          <li key={id} dir="auto">
            {name}
          </li>
        ))}
      </ul>
      {problem && <Notice tone="warning">{problem} Trying again…</Notice>}
      <p>
        You will go on as soon as everything is on the page. If you leave now, the page goes without what is listed
        here, which is added when you next edit it in this browser.
      </p>
    </Dialog>
  );
}

/** What went wrong with a paste or an upload, and the wait for uploads on the way out. */
export function UploadNotices(): ReactNode {
  const uploader = uploaderOf(useEditSession());
  const { uploads, notices, answer } = useSyncExternalStore(
    uploader.state.subscribe,
    uploader.state.get,
    uploader.state.get,
  );
  const [current] = uploads;
  return (
    <>
      <span className="visually-hidden" aria-live="polite">
        {current && `Uploading ${current.name}`}
      </span>
      {current?.problem && (
        <Banner
          tone="warning"
          actions={[
            { label: "Retry upload", run: () => uploader.tools?.queue.retryNow() },
            { label: "Cancel upload", run: () => uploader.tools?.queue.cancel(current.id) },
          ]}
        >
          “{current.name}” has not been uploaded yet. {current.problem} It will be tried again.
        </Banner>
      )}
      {notices.length > 0 && (
        <Banner
          tone={notices.some(({ tone }) => tone === "warning") ? "warning" : "info"}
          actions={[{ label: "Dismiss", run: () => uploader.state.set({ notices: [] }) }]}
        >
          <span className={styles.notices}>{notices.map(({ text }) => text).join("\n")}</span>
        </Banner>
      )}
      {answer && <WaitDialog uploads={uploads} answer={answer} />}
    </>
  );
}

export function SaveAndUploadStatus(): ReactNode {
  const { state } = uploaderOf(useEditSession());
  const read = (): boolean => state.get().uploads.length > 0;
  return <SaveStatus isUploading={useSyncExternalStore(state.subscribe, read, read)} />;
}

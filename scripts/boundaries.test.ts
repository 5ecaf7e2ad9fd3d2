import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";

/** Runs the check on a project that has only these files. */
function check(files: Record<string, string>): { status: number | null; lines: string[] } {
  const project = mkdtempSync(path.join(tmpdir(), "holdfast-boundaries-"));
  onTestFinished(() => rmSync(project, { recursive: true }));
  for (const [name, text] of Object.entries({ "app/a.ts": "", "components/a.ts": "", "lib/a.ts": "", ...files })) {
    mkdirSync(path.dirname(path.join(project, name)), { recursive: true });
    writeFileSync(path.join(project, name), text);
  }
  const script = path.join(import.meta.dirname, "boundaries.js");
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, project], { encoding: "utf8" });
  expect(stderr).toBe("");
  return { status, lines: stdout.split("\n").filter((line) => /^\S/.test(line)) };
}

test("new features may import the core and each other one way, and the host may import the app", () => {
  const { status } = check({
    "lib/server/pages/store.ts": "",
    "lib/server/pages/store.test.ts": 'import "../polls/vote";',
    "lib/server/polls/vote.ts": 'import "../pages/store";',
    "lib/server/quizzes/answer.ts": 'import "@/lib/server/polls/vote";',
    "app/page.tsx": 'import "@/lib/server/quizzes/answer"; export default () => <p>Quiz</p>;',
    "lib/autosave/engine.ts": "",
    "lib/autosave/demo/timeline.ts": "",
    "lib/autosave/demo/lab.ts": 'import "../engine"; import "./timeline";',
    "lib/host/http/render.ts": 'import "@/app/page";',
  });
  expect(status).toBe(0);
});

test("a forbidden import fails, also when it is lazy or only of types", () => {
  const { status, lines } = check({
    "node_modules/react/index.js": "",
    "lib/server/polls/vote.ts": "",
    "lib/server/pages/store.ts": 'import type { Vote } from "../polls/vote";',
    "lib/server/db.ts": 'export type { Vote } from "./polls/vote";',
    "components/features/polls/poll.tsx": "",
    "components/ui/button.tsx":
      'export default () => <a onClick={() => import("@/components/features/polls/poll")} />;',
    "components/site/header.tsx": 'import type { Vote } from "@/lib/server/polls/vote";',
    "lib/content/disk.ts": 'import "node:fs";',
    "lib/content/view.ts": 'import type { ReactNode } from "react";',
    "lib/publishing/rules.ts": 'import { type Vote } from "@/lib/server/polls/vote";',
    "lib/autosave/engine.ts": 'import "react";',
    "lib/autosave/demo/lab.ts": "",
    "lib/autosave/session/edit-session.ts": 'import "../demo/lab";',
    "components/authoring/editor.ts": 'import "@/lib/autosave/demo/lab";',
    "app/page.ts": 'import "./missing";',
  });
  expect(status).toBe(1);
  expect(lines.sort()).toEqual([
    "core-imports-feature: components/authoring/editor.ts → lib/autosave/demo/lab.ts",
    "core-imports-feature: components/site/header.tsx → lib/server/polls/vote.ts",
    "core-imports-feature: components/ui/button.tsx → components/features/polls/poll.tsx",
    "core-imports-feature: lib/autosave/session/edit-session.ts → lib/autosave/demo/lab.ts",
    "core-imports-feature: lib/server/db.ts → lib/server/polls/vote.ts",
    "core-imports-feature: lib/server/pages/store.ts → lib/server/polls/vote.ts",
    "must-stay-pure: lib/content/disk.ts → fs",
    "must-stay-pure: lib/content/view.ts → node_modules/react/index.js",
    "must-stay-pure: lib/publishing/rules.ts → lib/server/polls/vote.ts",
    "no-react-or-server: lib/autosave/engine.ts → node_modules/react/index.js",
    "not-found: app/page.ts → ./missing",
  ]);
});

test("folders in a cycle fail, even if no files are: siblings, a folder and its subfolder, and a longer ring", () => {
  const { status, lines } = check({
    "lib/left/one/a.ts": 'import "../../right/one/b";',
    "lib/left/two/b.ts": "",
    "lib/right/one/b.ts": "",
    "lib/right/two/a.ts": 'import type { B } from "../../left/two/b";',
    "lib/outer/a.ts": 'import "./inner/a";',
    "lib/outer/b.ts": "",
    "lib/outer/inner/a.ts": 'import "../b";',
    "lib/x/a.ts": 'import "../y/a";',
    "lib/x/b.ts": "",
    "lib/y/a.ts": 'import "../z/a";',
    "lib/z/a.ts": 'import "../x/b";',
  });
  expect(status).toBe(1);
  expect(lines.sort()).toEqual([
    "folder-cycle: lib/left → lib/right → lib/left",
    "folder-cycle: lib/outer/* → lib/outer/inner → lib/outer/*",
    "folder-cycle: lib/x → lib/y → lib/z → lib/x",
  ]);
});

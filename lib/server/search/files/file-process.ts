import * as z from "zod/mini";
import { startProgram } from "../../programs";

/** Why a file has no text, as results and admins are told. */
export const FILE_PROBLEMS = {
  damaged: "The file is damaged.",
  encrypted: "The file is encrypted.",
  empty: "The file has no text. It may be a scan.",
  unsupported: "Search cannot read this kind of file.",
  "too-slow": "Reading the file took too long.",
  "too-large": "Reading the file took too much memory.",
} as const;

export type FileProblem = keyof typeof FILE_PROBLEMS;
export type FileText = { text: string } | { problem: FileProblem };

export const problemOf = (state: string | null): string | undefined => FILE_PROBLEMS[state as FileProblem];

export interface Limits {
  ms: number;
  megabytes: number;
}

const LIMITS: Limits = { ms: 30_000, megabytes: 512 };
const MAX_TEXT_LENGTH = 1_000_000;

const answerSchema = z.union([
  z.object({ text: z.string() }),
  z.object({ problem: z.enum(["damaged", "encrypted", "unsupported", "too-large"]) }),
]);

/** Each file is read by a process of its own, so that one that hangs or exhausts a parser costs the site nothing. */
export function readFileText(bytes: Uint8Array, ending: string, { ms, megabytes }: Limits = LIMITS): Promise<FileText> {
  // It has no use for the site's secrets.
  const options = { serialization: "advanced", env: { NODE_ENV: "production" } } as const;
  const child = startProgram("file-text.js", options, [`--max-old-space-size=${megabytes}`]);
  let timer: NodeJS.Timeout | undefined;
  return new Promise<FileText>((resolve, reject) => {
    timer = setTimeout(() => resolve({ problem: "too-slow" }), ms);
    child.on("message", (message) => {
      const answer = answerSchema.parse(message);
      if ("problem" in answer) return resolve(answer);
      const text = answer.text.replaceAll("\0", "").toWellFormed().trim();
      resolve(text ? { text } : { problem: "empty" });
    });
    child.on("error", reject);
    child.on("close", (code, signal) => {
      // SIGKILL (its memory watch) and SIGABRT (V8) are the file's fault. After any other exit, the file is tried again.
      if (signal === "SIGKILL" || signal === "SIGABRT") resolve({ problem: "too-large" });
      else reject(new Error(`The process that reads files ended (${signal ?? code}).`));
    });
    child.send({ bytes, ending, megabytes, maxLength: MAX_TEXT_LENGTH }, () => {});
  }).finally(() => {
    clearTimeout(timer);
    child.kill("SIGKILL");
  });
}

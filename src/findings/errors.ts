import type { Finding } from "./finding.js";

/** The work was refused because of the user's files, and nothing was changed. The CLI exits with 1. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(
    message: string,
    readonly findings: readonly Finding[] = [],
  ) {
    super(message);
  }
}

/** The request is not valid, or the environment failed. The message says why, and what to do. The CLI exits with 2. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** The code of an error from the operating system, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  const { code } = error instanceof Error ? (error as NodeJS.ErrnoException) : { code: undefined };
  return typeof code === "string" && /^E[A-Z0-9]+$/.test(code) ? code : undefined;
}

const PERMISSIONS = "Check the permissions of the file and its folder.";
const SYSTEM_ERRORS: Record<string, string> = {
  EACCES: `permission denied. ${PERMISSIONS}`,
  EPERM: `the operation is not permitted. ${PERMISSIONS}`,
  EROFS: "the file system is read-only. Work in a copy that can be written.",
  ENOSPC: "the disk is full. Free some space.",
  EDQUOT: "the disk quota is used up. Free some space.",
  ENOENT: "there is no such file or folder. Check the path.",
  ENOTDIR: "a part of this path is a file, but it must be a folder. Move or rename that file.",
  EEXIST: "a file with this name already exists. Move or rename it.",
  EISDIR: "this is a folder, but it must be a file. Move or rename the folder.",
  EMFILE: "too many files are open. Raise the limit with ulimit -n.",
};

/** An error from the operating system, with its cause and a suggestion. */
export function describeSystemError(error: Error): string {
  const { code = "", path, dest } = error as NodeJS.ErrnoException & { dest?: string };
  const explanation = SYSTEM_ERRORS[code];
  return explanation ? `${dest ?? path ?? "A file operation failed"}: ${explanation} (${code})` : error.message;
}

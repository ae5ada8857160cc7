import { createHash } from "node:crypto";
import type { Finding } from "../findings/finding.js";
import type { SourceFile, TextEdit } from "../text/source-file.js";
import type { PackRelease } from "./pack-release.js";

/** A write or a delete, with the content that the file must have beforehand. */
export type FileChange = { readonly path: string; readonly before: string | null } & (
  { readonly kind: "write"; readonly content: Uint8Array } | { readonly kind: "delete" }
);

/** All that a release will do, as data. */
export interface ReleasePlan {
  /** The absolute path of the workspace root. */
  readonly root: string;
  readonly command: "release" | "post-release";
  /** Whether this is the plan of an interrupted run, which must be finished before any other. */
  readonly resumed: boolean;
  readonly packs: readonly PackRelease[];
  /** `before` is the SHA-256 of the file when the plan was made, or null if there was no file. */
  readonly actions: readonly FileChange[];
  /** Faults in the notes that do not stop the release. */
  readonly warnings: readonly Finding[];
  /** Sentences on what the user may not expect. */
  readonly notices?: readonly string[];
  /** What is done in git once the files are written. */
  readonly git?: GitSteps;
}

export interface GitSteps {
  /** The message of the commit and of each tag. */
  readonly message: string;
  /** The files that are committed. */
  readonly files: readonly string[];
  readonly tags: readonly string[];
}

export function digest(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

export function editing(source: SourceFile, edits: readonly TextEdit[]): FileChange {
  return { kind: "write", path: source.path, before: digest(source.bytes), content: source.edited(edits) };
}

export function creating(path: string, text: string): FileChange {
  return { kind: "write", path, before: null, content: Buffer.from(text) };
}

export function deleting(source: SourceFile): FileChange {
  return { kind: "delete", path: source.path, before: digest(source.bytes) };
}

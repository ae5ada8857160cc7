import { createHash } from "node:crypto";
import { LIMITS, type SizeLimit } from "../text/limits.js";
import type { WorkspaceFiles } from "../workspace/files.js";

/** One version of a database schema. */
export interface Schema {
  /** The file's bytes, with LF line ends. */
  readonly content: Buffer;
  /** The git blob hash of `content`, by which CodeQL knows this version. */
  readonly hash: string;
}

const SCHEMA_LIMIT: SizeLimit = { bytes: LIMITS.document.bytes, subject: "a database schema" };

/** A schema is never decoded for its hash: to git, a byte-order mark or another encoding makes another file. */
export function toSchema(bytes: Buffer): Schema {
  const content = bytes.includes("\r")
    ? Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1")
    : bytes;
  return { content, hash: createHash("sha1").update(`blob ${content.length}\0`).update(content).digest("hex") };
}

export function readSchema(files: WorkspaceFiles, file: string): Schema {
  return toSchema(files.bytes(file, SCHEMA_LIMIT));
}

/** A hash as a message shows it. */
export function shortHash(hash: string): string {
  return hash.slice(0, 10);
}

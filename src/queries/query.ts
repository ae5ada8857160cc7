import { posix } from "node:path";
import type { Finding } from "../findings/finding.js";
import { unreadable } from "../findings/unreadable-file.js";
import { languageOfPack } from "../library/libraries.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { languageId, languagesIn } from "../text/languages.js";
import { LIMITS } from "../text/limits.js";
import { SourceFile } from "../text/source-file.js";
import { CODEQL_MANIFESTS, inTestFolder, type Pack } from "../workspace/pack.js";
import { foldersAbove } from "../workspace/paths.js";
import type { Workspace } from "../workspace/workspace.js";
import { metadataOf, type QueryMetadata } from "./metadata.js";

/** A `.ql` file, with its metadata and its place in the workspace. */
export interface Query extends QueryMetadata {
  readonly pack: Pack | undefined;
  /** Its path from the root of its pack, which `query path` matches. */
  readonly pathInPack: string;
  /** The id of the analyzed language. A prefix that qlpress does not know counts as a language too. */
  readonly language: string | undefined;
  readonly isExperimental: boolean;
  /** Why the file cannot be read. It has no metadata then. */
  readonly unreadable: Finding | undefined;
}

const SCHEMA_SCRIPT = /(?:^|\/)[\da-f]{40}\/[^/]+$/;

export function readQuery(workspace: Workspace, path: string): Query {
  const file = attempt(() => workspace.files.read(path, LIMITS.document));
  const isUnreadable = file instanceof InputFault;
  const metadata = metadataOf(isUnreadable ? SourceFile.fromText(path, "") : file);
  const pack = workspace.packFor(path);
  const root = packRootOf(workspace, path) ?? ".";
  const pathInPack = root === "." ? path : path.slice(root.length + 1);
  const { language, prefix } = splitId(metadata.id ?? "");
  return {
    ...metadata,
    pack,
    pathInPack,
    language: language ?? (pack && languageOfPack(pack)) ?? languagesIn(path)[0] ?? prefix,
    isExperimental: /(?:^|\/)experimental\//i.test(path) || metadata.tags.includes("experimental"),
    unreadable: isUnreadable ? { ...unreadable(file), severity: "warning" } : undefined,
  };
}

/** An id starts with its language, or has that after the name of an organization: `acme/java/zipslip`. */
export function splitId(id: string): { language: string | undefined; prefix: string | undefined; topic: string } {
  const names = id.split("/");
  const prefixes = names.slice(0, -1).slice(0, 2);
  const languages = prefixes.map(languageId);
  const at = Math.max(0, languages.findIndex(Boolean));
  const prefix = prefixes[0]?.toLowerCase() || undefined;
  return { language: languages[at], prefix, topic: names.toSpliced(at, 1).join("/") || id };
}

/** The nearest folder above `path` with a manifest. CodeQL counts paths from it, whether or not a workspace provides it. */
export function packRootOf({ files }: Workspace, path: string): string | undefined {
  return foldersAbove(path).find((folder) => CODEQL_MANIFESTS.some((name) => files.kind(posix.join(folder, name))));
}

/** Whether a query or suite is meant for users: it is not part of a test or of a schema's upgrade script. */
export function isForUsers(workspace: Workspace, path: string): boolean {
  const pack = workspace.packFor(path);
  const isTest = pack ? pack.isTest : inTestFolder(path) || /(?:^|\/)integration-tests\//.test(path);
  return !isTest && !SCHEMA_SCRIPT.test(path);
}

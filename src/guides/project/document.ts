import type { Root } from "mdast";
import type { Fault } from "../../findings/finding.js";
import type { InputFault } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import type { SourceFile } from "../../text/source-file.js";
import { FaultLog } from "../../markup/rst/fault-log.js";
import type { RstDocument, Span } from "../../markup/rst/index.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Settings } from "./settings.js";

/** The folder of the guides at one revision of a workspace. */
export interface GuideFolder {
  readonly workspace: Workspace;
  readonly folder: string;
  readonly settings: Settings;
  /** A digest of the folder's path and settings, which decide how a page is read. */
  readonly key: string;
}

/** A file that is a page, unless another includes it. */
export interface Candidate {
  /** Its path within the guides folder, without the extension. */
  readonly name: string;
  readonly path: string;
  readonly format: "rst" | "markdown";
}

/** One candidate as it reads by itself, with its includes expanded but its links to other pages still open. */
export interface GuideDocument extends Candidate, RstDocument {
  readonly title: string;
  readonly faults: FaultLog;
  /** The faults that are about a missing file, each with that file's path. */
  readonly missingFiles: Map<Fault, string>;
  /** Files that were read as a part of it. */
  readonly included: ReadonlySet<string>;
  /** Those, and the files that it shows as code or data, whether they exist or not. */
  readonly files: ReadonlySet<string>;
  /** Why the file could not be read. Its tree is empty then. */
  readonly fault?: InputFault;
}

/** Reads a page, or a file that a page includes. Throws an `InputFault`. */
export function readGuideFile({ workspace }: GuideFolder, file: string): SourceFile {
  return workspace.files.read(file, LIMITS.document);
}

export function emptyDocument(candidate: Candidate): GuideDocument {
  const tree: Root = { type: "root", children: [] };
  const none = new Set<string>();
  return {
    ...candidate,
    title: candidate.name,
    tree,
    faults: new FaultLog(),
    missingFiles: new Map(),
    labels: new Map(),
    constraints: [],
    metadata: new Map(),
    included: none,
    files: none,
  };
}

export function startOfFile(file: string): Span {
  const start = { line: 1, column: 1, offset: 0 };
  return { file, start, end: start };
}

export function spanAt(source: SourceFile, offset: number): Span {
  const { file, line, column } = source.locate(offset);
  return { file, start: { line, column, offset }, end: { line, column, offset } };
}

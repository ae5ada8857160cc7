import path from "node:path";
import { findVersions } from "../../changelogs/version-files.js";
import type { SourceFile, Span } from "../../text/source-file.js";

/** One place in a file where the repository's version is written. */
export interface Mention {
  readonly source: SourceFile;
  readonly span: Span;
  /** Its line up to the version, and after it. */
  readonly before: string;
  readonly after: string;
  readonly lineAbove: string;
}

const PROSE_FILE = /\.(md|markdown|rst|txt|adoc)$/i;
const VERSION_KEY = /^\s*(?:export |const )?["']?_*version_*["']?\s*[:=]+\s*["']?v?$/i;
/** The `owner/name` in `owner/name@v1.2.3`, `owner/name: 1.2.3` or `owner/name/releases/tag/v1.2.3`. */
const SUBJECT =
  /([\w.-]+\/[\w./-]+?)(?:@|["']?: *["']?[~^]?|\/(?:releases\/(?:tag|download)|archive\/refs\/tags|tree|blob)\/)v?$/;
const LONGEST_CONTEXT = 200;

export function mentionsIn(source: SourceFile, version: string): Mention[] {
  return findVersions(source.text, version).map((span) => {
    const { line, column } = source.locate(span.start);
    const text = source.lineText(line);
    const after = text.slice(column - 1 + version.length);
    return {
      source,
      span,
      before: text.slice(0, column - 1),
      after,
      lineAbove: line > 1 ? source.lineText(line - 1) : "",
    };
  });
}

/** In a lock file, every package's version line looks the same, and only the line above tells them apart. */
export function isLockFile(file: string): boolean {
  return /(^|[.-])lock(\.|$)/i.test(path.posix.basename(file));
}

/** The pack or repository whose version a mention says it is, if it says so. */
export function subjectOf({ before }: Mention): string | undefined {
  return SUBJECT.exec(before.slice(-LONGEST_CONTEXT))?.[1]?.toLowerCase();
}

/** Whether a mention's line had one of the `past` versions in `earlier`, and that line has been replaced since. */
export function replacedEarlierLine(
  mention: Mention,
  version: string,
  past: readonly string[],
  earlier: string,
): boolean {
  const { source, before, after, lineAbove } = mention;
  const line = `\n${isLockFile(source.path) ? `${lineAbove}\n` : ""}${before}${version}${after}\n`;
  const timesIn = (text: string, wanted: string): number => `\n${text}\n`.split(wanted).length;
  return past.some((old) => {
    const oldLine = line.replaceAll(version, old);
    return timesIn(earlier, oldLine) > timesIn(source.text, oldLine);
  });
}

/** Without history to go by: whether a mention looks like a statement of the current version. */
export function looksCurrent({ source, before, after }: Mention): boolean {
  if (isLockFile(source.path)) return false;
  if (/^v?$/.test(before + after) && source.text.trim().length < 30) return true;
  // A table row or a heading usually belongs to a list of past releases.
  return PROSE_FILE.test(source.path)
    ? !/^\s*[|#]/.test(before) && !/[\w-]@v?$/.test(before)
    : VERSION_KEY.test(before);
}

/** The shortest `text` setting that finds `mention`, and finds nothing but `wanted` mentions. */
export function templateFor(mention: Mention, version: string, wanted: readonly Mention[]): string | undefined {
  const { source, span, before, after, lineAbove } = mention;
  const word = /[\w./@-]*$/.exec(before.slice(-LONGEST_CONTEXT))?.[0] ?? "";
  const line = `${before}${version}${/^["'`]/.exec(after)?.[0] ?? ""}`;
  const withLineAbove = `${lineAbove.trimStart()}\n${line}`;
  const choices = isLockFile(source.path)
    ? [withLineAbove]
    : [...(/[A-Za-z]{2}/.test(word) ? [word + version] : []), line.trimStart(), `\n${line}`, withLineAbove];
  return choices
    .filter((text) => text.length <= LONGEST_CONTEXT && /[A-Za-z]{2}/.test(text.replaceAll(version, "")))
    .map((text) => text.replaceAll(version, "{version}"))
    .find((template) => {
      const starts = findVersions(source.text, version, template).map(({ start }) => start);
      return starts.includes(span.start) && starts.every((start) => wanted.some((each) => each.span.start === start));
    });
}

import { couldBeNote } from "../notes/paths.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { quote } from "../text/phrasing.js";
import type { SourceFile, Span } from "../text/source-file.js";
import { tidyPattern } from "../workspace/globs.js";
import { CONFIG_FILES } from "../workspace/root.js";
import type { Workspace } from "../workspace/workspace.js";
import { isChangelogName } from "./release-files.js";
import { selectedBy, settingFault } from "./settings.js";
import type { VersionGroup } from "./version-groups.js";

/** The places in one file where the repository's version is written. */
export interface VersionFile {
  readonly source: SourceFile;
  readonly spans: readonly Span[];
}

// In "tool-1.2.3-linux.zip" the version ends before the hyphen, so only these words count as the start of a prerelease.
const PRERELEASE = String.raw`-(?:dev|alpha|beta|rc|pre|preview|next|canary|snapshot|SNAPSHOT|nightly|\d+(?!\.\d))(?:\.?\d+)*(?![A-Za-z])`;
const ANY_VERSION = String.raw`\d+\.\d+\.\d+(?:${PRERELEASE})?`;
const NOT_IN_NUMBER = String.raw`(?<!\d|\d\.)`;
const AT_END = String.raw`(?![\dA-Za-z]|\.\d|${PRERELEASE})`;

/** Where these versions are written in `text`. With a `template`, where that has any version in place of `{version}`. */
export function findVersions(text: string, version: string | readonly string[], template?: string): Span[] {
  const escape = (literal: string): string => literal.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const found = `${NOT_IN_NUMBER}(${[version].flat().map(escape).join("|")}${template ? `|${ANY_VERSION}` : ""})${AT_END}`;
  const whole = template?.replace(/\r\n?/g, "\n").split("{version}").map(escape).join(found) ?? found;
  const pattern = new RegExp(`${/^[A-Za-z]/.test(template ?? "") ? "(?<![A-Za-z])" : ""}${whole}`, "dg");
  return [...text.matchAll(pattern)].flatMap(({ indices }) =>
    (indices ?? []).slice(1).map(([start, end] = [0, 0]) => ({ start, end })),
  );
}

/**
 * The version files, given the `versions` that they may have now, and an error for each setting that matches nothing.
 * A file that is named must have the version. Of the files that a pattern matches, at least one must.
 */
export function readVersionFiles(
  workspace: Workspace,
  versions: readonly [string, ...string[]],
): { files: VersionFile[]; faults: InputFault[] } {
  const files: VersionFile[] = [];
  const faults: InputFault[] = [];
  for (const [index, entry] of (workspace.config.release?.versionFiles ?? []).entries()) {
    const patterns = [entry.files].flat();
    const exclusions = patterns.filter((pattern) => pattern.startsWith("!"));
    for (const pattern of patterns.filter((each) => !each.startsWith("!"))) {
      const sources = attempt(() => readFiles(workspace, pattern, exclusions));
      if (sources instanceof InputFault) {
        faults.push(sources);
        continue;
      }
      const found = sources
        .map((source) => ({ source, spans: findVersions(source.text, versions, entry.text) }))
        .filter(({ spans }) => spans.length > 0);
      files.push(...found);
      if (found.length > 0) continue;
      const wanted = entry.text ? `the text ${quote(entry.text)}` : `the version ${versions[0]}`;
      const [problem, cure] =
        sources.length === 0
          ? [`There is no version file ${quote(pattern)}.`, "Correct the path, or remove it from this list."]
          : [`${quote(pattern)} does not contain ${wanted}.`, "Correct the file or this setting."];
      faults.push(settingFault(workspace, ["versionFiles", index], problem, cure));
    }
  }
  return { files, faults };
}

/** The packs whose version the version files have. Throws an `InputFault` if the repository has no one version. */
export function versionFilesGroup(workspace: Workspace, groups: readonly VersionGroup[]): VersionGroup | undefined {
  if (!workspace.config.release?.versionFiles?.length) return undefined;
  const main = groups.find(({ isMain }) => isMain);
  if (main) return main;
  const problem = "Version files need one version for the repository, but each pack has its own.";
  throw settingFault(
    workspace,
    ["versionFiles"],
    problem,
    'Set "release.lockstep" to the packs whose version they have.',
  );
}

/** Whether the `versionFiles` setting covers a path. */
export function isVersionFile({ config }: Workspace, file: string): boolean {
  return (config.release?.versionFiles ?? []).some(({ files }) => selectedBy([files].flat())(file));
}

function readFiles(workspace: Workspace, pattern: string, exclusions: readonly string[]): SourceFile[] {
  const read = (file: string): SourceFile => workspace.files.read(file, LIMITS.asset);
  const path = tidyPattern(pattern);
  if (![undefined, "directory"].includes(workspace.files.kind(path))) return [read(path)];
  // A pattern never reaches the files that tell of past versions, nor images and other binary files.
  const isHistory = (file: string): boolean =>
    isChangelogName(file) ||
    couldBeNote(workspace, file) ||
    [...CONFIG_FILES, workspace.config.release?.changelog].includes(file);
  const matching = workspace.list().filter(selectedBy([pattern, ...exclusions]));
  return matching
    .filter((file) => !isHistory(file) && workspace.files.kind(file) === "file")
    .flatMap((file) => {
      const source = attempt(() => read(file));
      if (source instanceof InputFault && !workspace.files.bytes(file, LIMITS.asset).includes(0)) throw source;
      return source instanceof InputFault ? [] : source;
    });
}

import path from "node:path";
import { isChangelogName } from "../../changelogs/release-files.js";
import type { VersionedPack } from "../../changelogs/version-groups.js";
import { couldBeNote } from "../../notes/paths.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import { groupBy } from "../../text/ordering.js";
import type { SourceFile } from "../../text/source-file.js";
import type { Config } from "../../workspace/config/load.js";
import type { WorkspaceFiles } from "../../workspace/files.js";
import { splitNul } from "../../workspace/git.js";
import { inTestFolder } from "../../workspace/pack.js";
import { filesAt } from "../../workspace/revision.js";
import type { Workspace } from "../../workspace/workspace.js";
import { isInitialVersion, pastVersions, type Bump } from "./bumps.js";
import {
  isLockFile,
  looksCurrent,
  mentionsIn,
  replacedEarlierLine,
  subjectOf,
  templateFor,
  type Mention,
} from "./mentions.js";
import { someOf } from "./wording.js";

type VersionFiles = NonNullable<NonNullable<Config["release"]>["versionFiles"]>;

/** Files that other tools write, or that a release updates without a setting. */
const MANAGED_FILE =
  /(^|\/)codeql-pack\.(lock|release)\.yml$|\.(sarif|expected)$|^\.github\/(actions\/qlpress\/|workflows\/qlpress-)/;
const THIRD_PARTY = /(^|\/)(vendor|third[-_]?party|external|dist)\//i;
/** Without history, a match deeper than `docs/manual.md` is more likely a coincidence. */
const DEEPEST_GUESS = 2;

/** The files that have the version of `members`, the packs with the repository's one version. */
export function detectVersionFiles(
  workspace: Workspace,
  members: readonly VersionedPack[],
  bumps: readonly Bump[],
  config: Config,
): { setting?: VersionFiles; observations: string[] } {
  const version = members[0]?.version;
  if (version === undefined) return { observations: [] };
  const isOurs = mentionTest(workspace, members, version, bumps);
  const entries: { file: string; text: string | undefined }[] = [];
  const leftAlone: string[] = [];

  for (const source of filesWith(workspace, version, config)) {
    const mentions = mentionsIn(source, version);
    const ours = mentions.filter(isOurs);
    const isAllOurs = ours.length > 0 && ours.length === mentions.length && !isLockFile(source.path);
    const templates = isAllOurs ? [undefined] : ours.flatMap((mention) => templateFor(mention, version, ours) ?? []);
    entries.push(...[...new Set(templates)].map((text) => ({ file: source.path, text })));
    if (templates.length === 0 && mentions.length > 0 && isNearRoot(source.path)) leftAlone.push(source.path);
  }

  const setting = [...groupBy(entries, ({ text }) => text)].map(([text, group]) => {
    const files = group.map(({ file }) => (/^!/.test(file) ? `./${file}` : file));
    return { files: files.length > 1 ? files : (files[0] ?? ""), text };
  });
  const names = [...new Set(entries.map(({ file }) => file))];
  const observations = [
    names.length > 0 && `A release will also update the version in ${someOf(names)}.`,
    leftAlone.length > 0 &&
      `${version} also appears in ${someOf(leftAlone)}, where it does not seem to follow the packs. If it should, add that to "release.versionFiles".`,
  ].filter((text) => typeof text === "string");
  return setting.length > 0 ? { setting, observations } : { observations };
}

/** A test for whether a mention is the packs' version, and not a dependency's or an entry in a list of releases. */
function mentionTest(
  workspace: Workspace,
  members: readonly VersionedPack[],
  version: string,
  bumps: readonly Bump[],
): (mention: Mention) => boolean {
  const names = members.map(({ name }) => name.toLowerCase());
  const repository = repositoryName(workspace);
  const past = pastVersions(bumps, members).filter((each) => each !== version);
  let revisions: WorkspaceFiles[] | undefined;

  return (mention) => {
    const file = mention.source.path;
    const subject = subjectOf(mention);
    const namesUs = subject !== undefined && (names.includes(subject) || subject.split("/").at(-1) === repository);
    // A row of a table names the version that it is about, and a new release gets a new row.
    if (namesUs && !/^\s*\|/.test(mention.before) && !inTestFolder(file)) return true;
    if (past.length > 0) {
      revisions ??= bumps.map(({ commit }) => filesAt(workspace, `${commit}^`));
      return revisions.some((files) => replacedEarlierLine(mention, version, past, read(files, file)?.text ?? ""));
    }
    if (!isNearRoot(file)) return false;
    if (subject !== undefined) return names.some((name) => name.startsWith(`${subject.split("/")[0]}/`));
    return !isInitialVersion(version) && looksCurrent(mention);
  };
}

function isNearRoot(file: string): boolean {
  return file.split("/").length <= DEEPEST_GUESS && !inTestFolder(file) && !THIRD_PARTY.test(file);
}

function repositoryName({ git }: Workspace): string | undefined {
  const remote = git.tryText(["config", "--default=", "--get", "remote.origin.url"])?.trim();
  return path.posix.basename(remote || git.repositoryRoot.replaceAll(path.sep, "/"), ".git").toLowerCase();
}

/** The text files that may contain `version`, except manifests and those that tell of past versions. */
function filesWith(workspace: Workspace, version: string, config: Config): SourceFile[] {
  const { git, files } = workspace;
  const found =
    git.inRepository && git.run(["grep", "--untracked", "--no-color", "--no-full-name", "-lzF", "-e", version]);
  const matching = new Set(found ? splitNul(found.stdout.toString()) : []);
  const isManifest = (file: string): boolean => {
    const pack = workspace.packFor(file);
    return pack?.manifestPath === file || (pack?.format === "npm" && /(package-lock|npm-shrinkwrap)\.json$/.test(file));
  };
  const isHistory = (file: string): boolean =>
    isChangelogName(file) || file === config.release?.changelog || couldBeNote({ config }, file);
  // Git cannot search a file in UTF-16, so those near the root are always read.
  return workspace
    .list()
    .filter((file) => matching.has(file) || isNearRoot(file))
    .filter((file) => !MANAGED_FILE.test(file) && !isHistory(file) && !isManifest(file) && files.real(file) === file)
    .flatMap((file) => read(files, file) ?? []);
}

function read(files: WorkspaceFiles, file: string): SourceFile | undefined {
  const source = attempt(() => files.read(file, LIMITS.changelog));
  return source instanceof InputFault ? undefined : source;
}

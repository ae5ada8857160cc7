import path from "node:path";
import major from "semver/functions/major.js";
import valid from "semver/functions/valid.js";
import { historyOf, readChangelog } from "../../changelogs/history.js";
import type { VersionedPack } from "../../changelogs/version-groups.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import type { Workspace } from "../../workspace/workspace.js";
import { isInitialVersion } from "./bumps.js";

interface ChangelogChoice {
  readonly setting?: string | false;
  readonly observations: string[];
}

/** The usual names, the most likely first. */
const NAMES = [/^change[-_]?log\./i, /^changes\./i, /^release[-_]?notes\./i, /^(history|news|releases)\./i];
const FOLDERS = [".", "docs", "doc"];

/** Whether packs record their releases in their own folders. A changelog at the root is the repository's. */
export function packsKeepOwnHistory(workspace: Workspace, packs: readonly VersionedPack[]): boolean {
  return packs.some((pack) => {
    const history = historyOf(workspace, pack);
    // A file that cannot be read still shows how the pack is released.
    return attempt(() => (pack.dir === "." ? history.archived.length > 0 || history.record : history.wasReleased));
  });
}

/** For packs that keep no history of their own. `wasReleased` is whether a tag or a version bump shows a release. */
export function detectChangelog(
  workspace: Workspace,
  packs: readonly VersionedPack[],
  wasReleased: boolean,
): ChangelogChoice {
  // A shallow clone hides its history, which leaves only the versions to go by.
  const isShallow = workspace.git.isShallow;
  const hasReleases = wasReleased || (isShallow && !packs.every(({ version }) => isInitialVersion(version)));
  const file = candidates(workspace).find((each) => isAboutPacks(workspace, each, packs, hasReleases));
  if (file)
    return {
      setting: file,
      observations: [`${file} is the repository's changelog, and will get a section for each release.`],
    };
  if (!hasReleases) return { observations: ["There is no changelog yet, so each pack will get its own."] };
  const observation =
    'Past releases have no changelog, so none will be written. Notes stay in place, and are pending until a release is tagged, as "qlpress release --commit --tag" does.';
  return { setting: false, observations: [observation] };
}

function candidates({ files }: Workspace): string[] {
  return FOLDERS.flatMap((folder) => {
    const markdown = files.entries(folder).filter((name) => /^[^.]+\.(md|markdown)$/i.test(name));
    return NAMES.flatMap((pattern) => markdown.filter((name) => pattern.test(name))).map((name) =>
      path.posix.join(folder, name),
    );
  });
}

/** A file with such a name may only point to GitHub's releases, or may list the versions of another product. */
function isAboutPacks(
  workspace: Workspace,
  file: string,
  packs: readonly VersionedPack[],
  hasReleases: boolean,
): boolean {
  const isChangelog = NAMES[0]?.test(path.posix.basename(file)) === true;
  const verdict = attempt(() => {
    const changelog = readChangelog(workspace, file);
    const newest = valid(changelog?.newest?.version);
    if (newest) return packs.some(({ version }) => major(newest) <= major(version));
    return changelog?.newest !== undefined || changelog?.unreleased !== undefined || (isChangelog && !hasReleases);
  });
  return verdict instanceof InputFault ? isChangelog : verdict;
}

// With `changelog: false` a release leaves its notes in place, so only the release tags show which are still pending.
import gt from "semver/functions/gt.js";
import rcompare from "semver/functions/rcompare.js";
import valid from "semver/functions/valid.js";
import { attempt } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { groupBy } from "../text/ordering.js";
import type { WorkspaceFiles } from "../workspace/files.js";
import { filesAt } from "../workspace/revision.js";
import type { Workspace } from "../workspace/workspace.js";
import type { NoteHome } from "./home.js";
import { notesFolder } from "./paths.js";
import { wordsOf } from "./words.js";

export const DEFAULT_TAGS = ["v{version}", "{name}@{version}"];

interface ReleaseTag {
  readonly tag: string;
  readonly version: string;
  /** The pack that the tag names, if it names one. */
  readonly name: string | undefined;
}

/** Those of a home's notes that no release has announced yet. A released note stays released under a new name. */
export function withoutReleased(workspace: Workspace, home: NoteHome, paths: string[]): string[] {
  const { config, files } = workspace;
  if (config.release?.changelog !== false || paths.length === 0) return paths;
  const folder = notesFolder(home);
  const released = new Map<string, WorkspaceFiles>(
    lastReleaseTags(workspace, home)
      .map((tag) => filesAtTag(workspace, tag))
      .flatMap((tagged) => tagged.entries(folder).map((name) => [`${folder}/${name}`, tagged] as const)),
  );
  const added = paths.filter((file) => !released.has(file));
  const removed = added.length === 0 ? [] : [...released].filter(([file]) => files.kind(file) === undefined);
  const oldTexts = new Set(removed.map(([file, tagged]) => wordsOf(attempt(() => tagged.read(file, LIMITS.note)))));
  oldTexts.delete(undefined);
  return added.filter((file) => !oldTexts.has(wordsOf(attempt(() => files.read(file, LIMITS.note)))));
}

/**
 * The newest release tag of a home, or one for each pack where tags name packs. It need not be on this branch, since
 * some repositories tag a release branch. A later version on another branch does not count.
 */
export function lastReleaseTags(workspace: Workspace, home: NoteHome): string[] {
  const own = workspace
    .cached(releaseTags)
    .filter(({ name }) => name === undefined || home.kind === "shared" || name === home.name);
  const current = valid(home.version ?? "");
  const counts = ({ tag, version }: ReleaseTag): boolean =>
    !current || !gt(version, current) || workspace.cached(mergedTags).includes(tag);
  return [...groupBy(own, ({ name }) => name).values()].flatMap((tags) => tags.find(counts)?.tag ?? []);
}

const openedTags = (): Map<string, WorkspaceFiles> => new Map();

function filesAtTag(workspace: Workspace, tag: string): WorkspaceFiles {
  const opened = workspace.cached(openedTags);
  const files = opened.get(tag) ?? filesAt(workspace, `refs/tags/${tag}`);
  opened.set(tag, files);
  return files;
}

/** The highest version comes first. */
function releaseTags(workspace: Workspace): ReleaseTag[] {
  const configured = workspace.config.release?.tag;
  const patterns = (configured === undefined ? DEFAULT_TAGS : [configured]).map(tagPattern);
  const tags = listTags(workspace).flatMap((tag) => {
    const { name, version = "" } = patterns.map((pattern) => pattern.exec(tag)?.groups).find(Boolean) ?? {};
    return valid(version) ? { tag, version, name } : [];
  });
  return tags.sort((left, right) => rcompare(left.version, right.version));
}

function mergedTags(workspace: Workspace): string[] {
  return listTags(workspace, "--merged=HEAD");
}

export function listTags({ git }: Workspace, ...filters: string[]): string[] {
  const output = git.tryText(["for-each-ref", ...filters, "--format=%(refname:lstrip=2)", "refs/tags"]);
  return output?.split("\n").filter(Boolean) ?? [];
}

function tagPattern(template: string): RegExp {
  const source = template
    .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")
    .replace(String.raw`\{name\}`, "(?<name>.+)")
    .replace(String.raw`\{version\}`, String.raw`(?<version>\d+\.\d+\.\d+[\w.+-]*)`);
  return new RegExp(`^${source}$`);
}

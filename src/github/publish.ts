import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UsageError } from "../findings/errors.js";
import { currentReleases, type CurrentRelease } from "../release/index.js";
import { quote } from "../text/phrasing.js";
import { gitOutput } from "../workspace/git.js";
import type { Workspace } from "../workspace/workspace.js";
import { GitHubApi } from "./api.js";
import type { Environment } from "./connection.js";
import { hasStatus } from "./failures.js";
import { fitMarkdown } from "./release-text.js";
import { Remote } from "./remote.js";

const RELEASES = "/repos/{owner}/{repo}/releases";
/** GitHub's limit on the notes of a release, in characters. */
const BODY_LIMIT = 125_000;
/** GitHub asks for this pause between requests that create something. */
const PAUSE_MS = 1000;

export interface PublishedPack {
  readonly name: string;
  readonly version: string;
  /** The pack's folder, from the repository's root. */
  readonly dir: string;
  readonly tag: string;
}

export interface PublishStep {
  readonly kind: "tag" | "release";
  readonly tag: string;
}

interface PublishOptions {
  readonly dryRun?: boolean | undefined;
  /** Is told of each step once it is done, or in a dry run, of each that would be. */
  onStep(step: PublishStep): void;
}

/**
 * Makes the tag and the GitHub release of each current version that lacks either, and gives their packs in dependency
 * order. Packs that an earlier run tagged at this commit are given too, since that run may not have published them.
 */
export async function publish(
  workspace: Workspace,
  env: Environment,
  options: PublishOptions,
): Promise<PublishedPack[]> {
  const api = new GitHubApi(env, { needs: '"contents: write"' });
  const remote = new Remote(workspace.root, env);
  await expectDefaultBranch(api, remote);
  const releases = await currentReleases(workspace);
  if (releases.length === 0) return [];
  expectCommitted(workspace, releases);

  const tagged = remote.commitsOf(releases.map(({ tag }) => `refs/tags/${tag}`));
  const existing = await releasedTags(api);
  const packs: PublishedPack[] = [];
  let pause = 0;
  for (const release of releases) {
    const { tag, version } = release;
    const commit = tagged.get(`refs/tags/${tag}`);
    if (!commit) {
      if (!options.dryRun) remote.tagHead(tag);
      options.onStep({ kind: "tag", tag });
    }
    if (!existing.has(tag)) {
      if (!options.dryRun) await sleep(pause).then(() => createRelease(api, release));
      pause = PAUSE_MS;
      options.onStep({ kind: "release", tag });
    } else if (commit && commit !== remote.head) continue;
    for (const { name, dir } of release.packs) {
      packs.push({ name, version, dir: path.posix.join(workspace.git.prefix, dir), tag });
    }
  }
  return packs;
}

async function expectDefaultBranch(api: GitHubApi, { branch }: Remote): Promise<void> {
  const { default_branch: expected } = await api.request<{ default_branch: string }>("GET /repos/{owner}/{repo}");
  if (branch === expected) return;
  throw new UsageError(
    `Versions are published from the default branch, ${quote(expected)}, but this is ${quote(branch)}.`,
  );
}

/** A tag marks HEAD, so the versions must be those of HEAD. */
function expectCommitted({ git }: Workspace, releases: readonly CurrentRelease[]): void {
  const manifests = releases.flatMap(({ packs }) => packs.map((pack) => pack.manifestPath));
  const status = gitOutput(git, ["--literal-pathspecs", "status", "--porcelain", "--", ...manifests]).toString();
  if (status)
    throw new UsageError(
      `These manifests have changes that are not committed. Commit them first.\n${status.trimEnd()}`,
    );
}

/** Only the list has drafts. A draft counts as a release, since someone is writing it. */
async function releasedTags(api: GitHubApi): Promise<Set<string>> {
  return new Set((await api.list<{ tag_name: string }>(`GET ${RELEASES}`)).map((release) => release.tag_name));
}

async function createRelease(api: GitHubApi, { tag, title, notes, isPrerelease }: CurrentRelease): Promise<void> {
  try {
    await api.request(`POST ${RELEASES}`, {
      tag_name: tag,
      name: title,
      body: fitMarkdown(notes, BODY_LIMIT),
      prerelease: isPrerelease,
      // GitHub then chooses by date and version, so a rerun of an old job does not make its release the latest.
      make_latest: "legacy",
    });
  } catch (error) {
    // Another run was quicker, or GitHub saved a first try that it answered with a server error.
    if (!hasStatus(error, 422) || !(await releasedTags(api)).has(tag)) throw error;
  }
}

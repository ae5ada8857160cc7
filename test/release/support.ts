import { expect } from "vitest";
import { manifest, note } from "../support/packs.js";
import { scratch } from "../support/scratch.js";

export const record = (version: string) => `---\nlastReleaseVersion: ${version}\n`;
export const quiet = (version: string) => `## ${version}\n\nNo user-facing changes.\n`;

/** A pack in the folder `name`, as a release of `version` and the step after it leave it. */
export function releasedPack(name: string, version: string, fields = {}) {
  const next = version.replace(/\d+$/, (patch) => `${Number(patch) + 1}-dev`);
  return {
    [`${name}/qlpack.yml`]: manifest(`acme/${name}`, { version: next, library: true, ...fields }),
    [`${name}/codeql-pack.release.yml`]: record(version),
    [`${name}/CHANGELOG.md`]: quiet(version),
    [`${name}/change-notes/released/${version}.md`]: quiet(version),
  };
}

/** A library with a breaking change waiting, and a pack that depends on it. */
export const TWO_PACKS = {
  ...releasedPack("lib", "1.4.0"),
  ...releasedPack("app", "2.0.0", { dependencies: { "acme/lib": "${workspace}" } }),
  "lib/change-notes/2025-03-04-removal.md": note("breaking", "* Removed `Old`.\n"),
};

/** The new version of each pack in a plan, by folder. */
export async function plannedVersions(workspace, ...args: string[]) {
  const { stdout, stderr } = await workspace.run(...args, "--dry-run", "--format", "json");
  if (!stdout) throw new Error(stderr);
  return Object.fromEntries(JSON.parse(stdout).packs.map(({ dir, newVersion }) => [dir, newVersion]));
}

/** A workspace after a release that succeeded, with what the command printed. */
export async function released(files, ...args: string[]) {
  const workspace = scratch(files);
  const result = await workspace.run("release", ...args);
  expect(result).toMatchObject({ status: 0 });
  return Object.assign(workspace, result);
}

export async function expectRefusal(files, named: string[], ...args: string[]) {
  const workspace = scratch(files);
  const { status, stderr } = await workspace.run("release", ...args);
  expect(status).toBe(1);
  for (const text of named) expect(stderr).toContain(text);
  expect(workspace.tree()).toEqual(files);
}

/** A library, queries that pin it, and tests, all at one version. */
export function packsAt(version: string) {
  return {
    "lib/qlpack.yml": manifest("acme/lib", { version, library: true }),
    "src/qlpack.yml": manifest("acme/queries", { version, dependencies: { "acme/lib": version } }),
    "test/qlpack.yml": manifest("acme/tests", { version, tests: ".", dependencies: { "acme/queries": `^${version}` } }),
  };
}

export const FEATURE = { "lib/change-notes/2025-03-04-calls.md": note("feature", "* Added `Call`.\n") };

export const config = (release: object, notes?: object) => ({ "qlpress.yml": JSON.stringify({ release, notes }) });

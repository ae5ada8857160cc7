import { execFileSync } from "node:child_process";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { detectLayout } from "../../src/init/layout.js";
import { openWorkspace } from "../../src/workspace/workspace.js";
import { manifest, note } from "../support/packs.js";
import { scratch } from "../support/scratch.js";

const packs = (versions: Record<string, string>) =>
  Object.fromEntries(
    Object.entries(versions).map(([dir, version]) => [
      path.posix.join(dir, "qlpack.yml"),
      manifest(`acme/${dir.replaceAll("/", "-").replace(".", "root")}`, { version }),
    ]),
  );
const both = (version: string) => packs({ lib: version, src: version });

/** A repository with one commit for each set of files. A string tags the commit before it. */
function repository(...steps) {
  const workspace = scratch();
  for (const step of steps) {
    if (typeof step === "string") workspace.git("tag", step);
    else workspace.write(step).commit();
  }
  return workspace;
}

/** The detected settings, which are also written to the workspace. */
async function detect(workspace) {
  const { config } = await detectLayout(await workspace.open());
  workspace.write({ "qlpress.yml": config });
  return (await workspace.open()).config;
}
const releaseOf = async (...steps) => (await detect(repository(...steps))).release ?? {};

describe("lockstep", () => {
  test.each([
    ["versions agree", [packs({ lib: "1.4.5", src: "1.4.5", test: "1.4.5" })], true],
    ["tests have their own version", [packs({ lib: "1.4.5", src: "1.4.5", test: "0.0.1" })], ["!test"]],
    ["a tool has no real version", [packs({ lib: "1.4.5", src: "1.4.5", tool: "0.0.0" })], ["!tool"]],
    ["the bumps leave a pack alone", [{ ...both("1.4.4"), ...packs({ tool: "0.2.0" }) }, both("1.4.5")], ["!tool"]],
    ["a pack was bumped alone", [packs({ a: "1.4.5", b: "1.4.5", c: "1.4.5" }), packs({ c: "1.4.6" })], undefined],
    ["versions differ", [packs({ lib: "1.4.5", src: "2.0.0" })], undefined],
    ["tags name packs", [both("1.4.5"), "acme/lib@1.4.5"], undefined],
    ["packs have changelogs", [{ ...both("1.4.5"), "lib/CHANGELOG.md": "## 1.4.5\n" }], undefined],
    ["they also move together", [{ ...both("1.4.4"), "lib/CHANGELOG.md": "## 1.4.4\n" }, both("1.4.5")], true],
    ["there is one pack", [packs({ src: "1.4.5" })], undefined],
  ])("%s", async (_, steps, expected) => expect((await releaseOf(...steps)).lockstep).toEqual(expected));

  test.each([["."], ["tools"]])("the pack %s is left out, but not the packs inside it", async (dir) => {
    const workspace = repository(packs({ [dir]: "0.0.0", "tools/a": "1.4.5", "tools/[b]": "1.4.5" }));
    await detect(workspace);
    const { stdout } = await workspace.run("release", "--dry-run", "--bump", "patch", "--format", "json");
    expect(JSON.parse(stdout).packs.map((pack) => pack.dir)).toEqual(["tools/[b]", "tools/a"]);
  });
});

describe("the changelog", () => {
  const history = "# Changes\n\n## [1.4.5] - 2025-01-01\n\n- Old.\n";
  test.each([
    ["at the root", [{ ...both("1.4.5"), "Changelog.md": history }], "Changelog.md"],
    ["under another name", [{ ...both("1.4.5"), "docs/HISTORY.md": history }], "docs/HISTORY.md"],
    ["beside a root pack", [{ ...packs({ ".": "1.4.5" }), "CHANGELOG.md": history }], "CHANGELOG.md"],
    ["none, after a tag", [both("1.4.5"), "v1.4.5"], false],
    ["none, after a bump", [both("1.4.4"), both("1.4.5")], false],
    ["only a pointer", [{ ...both("1.4.5"), "CHANGELOG.md": "See the releases.\n" }, "v1.4.5"], false],
    ["of another product", [{ ...both("1.4.5"), "CHANGELOG.md": "## 9.0.0\n" }, "v1.4.5"], false],
    ["in the packs", [{ ...both("1.4.5"), "CHANGELOG.md": history, "lib/CHANGELOG.md": history }], undefined],
    ["none, in a new repository", [both("1.4.5")], undefined],
  ])("%s", async (_, steps, expected) => expect((await releaseOf(...steps)).changelog).toBe(expected));

  test("a shallow clone is judged by its versions", async () => {
    const origin = repository(both("1.4.4"), both("1.4.5"));
    const clone = path.join(origin.outside, "clone");
    execFileSync("git", ["clone", "--quiet", "--depth=1", `file://${origin.root}`, clone]);
    const { config } = await detectLayout(await openWorkspace(clone));
    expect(parse(config)).toEqual({ release: { lockstep: true, changelog: false } });
  });
});

test.each([
  ["v1.4.5", undefined],
  ["1.4.5", "{version}"],
  ["packs/v1.4.5", "packs/v{version}"],
  ["extension-v0.3.0", undefined],
])("the tag %s", async (tag, expected) => expect((await releaseOf(both("1.4.5"), tag)).tag).toBe(expected));

describe("version files", () => {
  const at = (version: string) => ({
    ...both(version),
    "docs/manual.md": `Release ${version}.\nGet rules-${version}.zip.\n`,
    "Cargo.lock": `name = "parser"\nversion = "1.4.5"\n\nname = "extractor"\nversion = "${version}"\n`,
    "ci/build.yml": `packs: ${version}\nlinter: 1.4.5\n`,
    "test/Query.expected": `${version}\n`,
    "NOTICE.txt": "Bundles zlib 1.4.5.\n",
  });

  test("are those lines that the last bump replaced", async () => {
    const workspace = repository(
      { ...at("1.4.4"), "README.md": "| 1.4.4 | supported |\n" },
      { ...at("1.4.5"), "README.md": "| 1.4.5 | supported |\n| 1.4.4 | supported |\n" },
      { "examples/deep/scan.yml": "packs: acme/src@1.4.5\n" },
    );
    const { observations } = await detectLayout(await workspace.open());
    expect(observations.at(-1)).toContain("1.4.5 also appears in NOTICE.txt and README.md");
    await detect(workspace);
    expect((await workspace.run("release", "--bump", "patch")).status).toBe(0);
    expect(workspace.tree()).toMatchObject({
      ...at("1.4.6"),
      "test/Query.expected": "1.4.5\n",
      "README.md": "| 1.4.5 | supported |\n| 1.4.4 | supported |\n",
      "examples/deep/scan.yml": "packs: acme/src@1.4.6\n",
    });
  });

  test("without git, are the statements of the version near the root", async () => {
    const workspace = scratch({
      ...both("1.4.5"),
      "README.md": "Use acme/packs@v1.4.5 with other/tool@v1.4.5.\n",
      "docs/manual.md": Buffer.from("\uFEFFThis is version 1.4.5.\r\n", "utf16le"),
      "docs/support.md": "| 1.4.5 | supported |\n",
      "requirements.yml": "linter: 1.4.5\n",
      VERSION: "1.4.5\n",
    });
    expect((await detect(workspace)).release?.versionFiles).toEqual([
      { files: "README.md", text: "acme/packs@v{version}" },
      { files: ["VERSION", "docs/manual.md"] },
    ]);
  });
});

describe("a folder of notes", () => {
  const old = Object.fromEntries(
    ["2023-01-01-a.md", "2023-5-1-b", "2024-01-01-c.md", "2024-02-01-d.md"].map((name) => [
      `changes/${name}`,
      "- Colour.\n",
    ]),
  );
  const pending = { "changes/2024-02-09-e.md": "- Found more.\n" };
  const notes = { folder: "changes", defaultCategory: "minorAnalysis", marker: "-" };

  test("is found with its style, and the tag hides the old notes from lint", async () => {
    const workspace = repository({ ...both("1.4.5"), ...old }, "v1.4.5", pending);
    expect(await detect(workspace)).toEqual({ release: { lockstep: true, changelog: false }, notes });
    expect(await workspace.findings()).toEqual([]);
  });

  test("beside a changelog, has its released notes ignored", async () => {
    const workspace = repository({ ...both("1.4.5"), ...old, "CHANGELOG.md": "## 1.4.5\n" }, "v1.4.5", pending);
    expect((await detect(workspace)).ignore).toEqual([
      "changes/2023-*",
      "changes/2024-01-*",
      "changes/2024-02-01-d.md",
    ]);
    expect((await workspace.run("release")).status).toBe(0);
    expect(workspace.tree()).toMatchObject({ ...old, "CHANGELOG.md": expect.stringMatching(/^[^C]*Found more/) });
  });

  test.each([
    ["change-notes/2024-01-01-a.md", { folder: "change-notes" }],
    ["lib/change-notes/2024-01-01-a.md", undefined],
    ["lib/change_notes/2024-01-01-a.md", undefined],
    ["docs/news/welcome.md", undefined],
  ])("%s", async (file, expected) => {
    expect((await detect(scratch({ ...both("1.4.5"), [file]: note() }))).notes).toEqual(expected);
  });
});

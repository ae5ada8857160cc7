import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { manifest, note } from "../support/packs.js";
import { SAVED_FORMS } from "../support/saved-forms.js";
import { scratch } from "../support/scratch.js";
import { expectRefusal, quiet, record, released, releasedPack, TWO_PACKS } from "./support.js";

const SECTION = "## 2.0.0\n\n### Breaking Changes\n\n* Removed `Old`.\n";

test("a release writes these files and no others, and leaves nothing to lint or release", async () => {
  const workspace = await released(TWO_PACKS);
  expect(workspace.stdout).toBe(`acme/app  2.0.1-dev → 2.0.1  depends on acme/lib
acme/lib  1.4.1-dev → 2.0.0  1 note, breaking

Released 2 packs.
`);
  expect(workspace.tree()).toEqual({
    ...releasedPack("lib", "1.4.0", { version: "2.0.0" }),
    "lib/codeql-pack.release.yml": record("2.0.0"),
    "lib/CHANGELOG.md": `${SECTION}\n${quiet("1.4.0")}`,
    "lib/change-notes/released/2.0.0.md": SECTION,
    ...releasedPack("app", "2.0.0", { version: "2.0.1", dependencies: { "acme/lib": "${workspace}" } }),
    "app/codeql-pack.release.yml": record("2.0.1"),
    "app/CHANGELOG.md": `${quiet("2.0.1")}\n${quiet("2.0.0")}`,
    "app/change-notes/released/2.0.1.md": quiet("2.0.1"),
  });
  expect(await workspace.findings()).toEqual([]);
  expect(await workspace.run("release")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Nothing to release"),
  });
});

test("notes go by category, then newest first, then by name, and their text is copied", async () => {
  const workspace = await released({
    "qlpack.yml": manifest("acme/queries"),
    "change-notes/2025-03-04-a-b.md": note("fix", "* Fourth."),
    "change-notes/2025-03-04-a.md": note("fix", "\n \n* Third: `$&`  \n\n      code\n\n"),
    "change-notes/2025-03-04-Z.md": note("fix", "- Second, in colour.\n"),
    "change-notes/2025-03-05-z.md": note("fix", "* First.\n"),
    "change-notes/2020-01-01-z.md": note("deprecated", "* Old.\n"),
  });
  expect(workspace.read("CHANGELOG.md")).toBe(
    "## 1.1.0\n\n### Deprecated Queries\n\n* Old.\n\n### Bug Fixes\n\n" +
      "* First.\n- Second, in colour.\n* Third: `$&`  \n\n      code\n* Fourth.\n",
  );
  expect(workspace.stderr).toMatch(/warning note-list.*warning american-english/s);
});

test.each([
  ["", SECTION],
  ["# Changes", `# Changes\n\n${SECTION}`],
  ["# Changes\n\n", `# Changes\n\n${SECTION}`],
  ["# Changes\n\n## Older\n", `# Changes\n\n${SECTION}\n## Older\n`],
  ["```\n## 9\n```\n<!--\n## 8\n-->\n## Older", `\`\`\`\n## 9\n\`\`\`\n<!--\n## 8\n-->\n\n${SECTION}\n## Older`],
])("the section goes into %j", async (before, after) => {
  expect((await released({ ...TWO_PACKS, "lib/CHANGELOG.md": before })).read("lib/CHANGELOG.md")).toBe(after);
});

test.each([
  "version: '%'  # keep\nextra:\n  version: 1.4.1-dev\n",
  '{ "version": "%" }',
  "version: >-\n  %\nname: a/b\n",
  "version: &v %\n",
])("only the version's characters change in %j", async (text) => {
  const workspace = await released({ ...TWO_PACKS, "lib/qlpack.yml": text.replace("%", "1.4.1-dev") });
  expect(workspace.read("lib/qlpack.yml")).toBe(text.replace("%", "2.0.0"));
});

test("a record keeps its comments, and a file its mode", async () => {
  const workspace = scratch({ ...TWO_PACKS, "lib/codeql-pack.release.yml": "# why\nlastReleaseVersion: 1.4.0" });
  fs.chmodSync(workspace.path("lib/CHANGELOG.md"), 0o600);
  await workspace.run("release");
  expect(workspace.read("lib/codeql-pack.release.yml")).toBe("# why\nlastReleaseVersion: 2.0.0");
  expect(fs.statSync(workspace.path("lib/CHANGELOG.md")).mode & 0o777).toBe(0o600);
});

test.each(Object.entries(SAVED_FORMS))("files saved as %s stay so, and new ones are plain", async (_, save) => {
  const files = {
    ...TWO_PACKS,
    "lib/CHANGELOG.md": "# Café\n",
    "lib/change-notes/2025-03-04-removal.md": note("breaking", "* Café’s.\n"),
  };
  const clean = (await released(files)).tree();
  const workspace = await released(Object.fromEntries(Object.entries(files).map(([file, text]) => [file, save(text)])));
  for (const [file, text] of Object.entries(clean)) {
    expect(fs.readFileSync(workspace.path(file)), file).toEqual(file in files ? save(text) : Buffer.from(text));
  }
});

test("a package's lock file follows its version and ranges, and it gets no record", async () => {
  const json = (data) => `${JSON.stringify(data, null, "\t")}\n`;
  const files = (version: string) => ({
    "package.json": json({ name: "root", version, devDependencies: { tool: `^${version}` } }),
    "tool/package.json": json({ name: "tool", version }),
    "package-lock.json": json({
      version,
      packages: {
        "": { version, devDependencies: { tool: `^${version}` } },
        tool: { version },
        "node_modules/x": { version: "1.0.0" },
      },
    }),
  });
  const notes = {
    "change-notes/2025-03-04-a.md": note("breaking"),
    "tool/change-notes/2025-03-04-a.md": note("breaking"),
  };
  const tree = (await released({ ...files("1.0.0"), ...notes })).tree();
  expect(tree).toMatchObject(files("2.0.0"));
  expect(Object.keys(tree).filter((file) => file.endsWith(".yml"))).toEqual([]);
});

test("what git or config ignores is not a note", async () => {
  const workspace = scratch({ ...TWO_PACKS, ".gitignore": "*~\n", "qlpress.yml": 'ignore: ["**/draft"]' });
  workspace.commit();
  workspace.write({ "lib/change-notes/2025-03-04-removal.md~": note(), "lib/change-notes/draft": "" });
  expect(await workspace.run("release")).toMatchObject({ status: 0, stderr: "" });
});

test("notes in a pack with no version get a warning", async () => {
  const workspace = await released({ "a/qlpack.yml": "name: acme/a\n", "a/change-notes/2025-03-04-a.md": note() });
  expect(workspace.stderr).toContain("acme/a has 1 note but no version");
});

describe("the plan", () => {
  test("--dry-run lists the files and changes none", async () => {
    const workspace = await released(TWO_PACKS, "--dry-run");
    expect(workspace.stdout).toContain("write  lib/CHANGELOG.md\ndelete lib/change-notes/2025-03-04-removal.md\n");
    expect(workspace.tree()).toEqual(TWO_PACKS);
  });

  test("as JSON", async () => {
    const plan = JSON.parse((await released(TWO_PACKS, "lib", "--format", "json")).stdout);
    expect(plan).toEqual({
      packs: [
        {
          name: "acme/lib",
          dir: "lib",
          oldVersion: "1.4.1-dev",
          newVersion: "2.0.0",
          level: "major",
          reason: "1 note, breaking",
          notes: ["lib/change-notes/2025-03-04-removal.md"],
          section: SECTION,
        },
      ],
      actions: expect.arrayContaining([{ kind: "write", path: "lib/qlpack.yml" }]),
      dryRun: false,
      resumed: false,
      findings: [],
    });
  });

  test("as Markdown", async () => {
    expect((await released(TWO_PACKS, "--format", "markdown")).stdout).toBe(
      "## `acme/lib` 2.0.0\n\n### Breaking Changes\n\n* Removed `Old`.\n\n## No user-facing changes\n\n* `acme/app` 2.0.1\n",
    );
  });
});

describe("refusals", () => {
  test("name every note that cannot be folded in, whatever config says of the rules", async () => {
    const bad = {
      "app/change-notes/2025-03-04-no-extension": note(),
      "app/change-notes/no-date.md": note(),
      "app/codeql-pack.release.yml": "",
      "app/change-notes/2025-23-04-swapped.md": note(),
      "lib/change-notes/2025-03-04-bare.md": "* Fixed it.\n",
      "lib/change-notes/2025-03-04-kind.md": note("newQuery"),
      "lib/change-notes/2025-03-04-empty.md": note("fix", "* \n"),
      "lib/change-notes/2025-03-04-large.md": note("fix", "* a".repeat(30_000)),
    };
    await expectRefusal({ ...TWO_PACKS, ...bad, "qlpress.yml": "rules: { note-name: off }" }, Object.keys(bad));
  });

  test.each([
    ["lib/change-notes/released/2.0.0.md", "## 2.0.0\n", ":1:1"],
    ["app/CHANGELOG.md", "# App\n## [2.0.1] - 2025-01-01\n", ":2:1"],
    ["lib/codeql-pack.release.yml", "---\nlastReleaseVersion: soon\n", ":2:21"],
    ["lib/qlpack.yml", "name: acme/lib\nversion: 1.4\n", ":2:10"],
    ["other/qlpack.yml", "name: a\n version: [\n", ":1:7"],
  ])("%s holds %j", (file, text, place) => expectRefusal({ ...TWO_PACKS, [file]: text }, [file + place]));

  test("--strict refuses on style", () => {
    return expectRefusal(
      { ...TWO_PACKS, "lib/change-notes/2025-03-04-a.md": note("fix", "- It.") },
      ["note-list"],
      "--strict",
    );
  });

  test("notes with no manifest anywhere", () => {
    return expectRefusal({ "go/ql/lib/change-notes/2025-03-04-a.md": note() }, ["2025-03-04-a.md", "qlpack.yml"]);
  });

  test("a named pack with no version", () => expectRefusal({ "a/qlpack.yml": "name: a/a\n" }, ["a/qlpack.yml"], "a"));

  test("two changelogs that are one file", async () => {
    const workspace = scratch(TWO_PACKS);
    fs.rmSync(workspace.path("app/CHANGELOG.md"));
    fs.symlinkSync("../lib/CHANGELOG.md", workspace.path("app/CHANGELOG.md"));
    const before = workspace.tree();
    expect(await workspace.run("release")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("lead to one file"),
    });
    expect(workspace.tree()).toEqual(before);
  });

  test("a changelog that links out of the workspace", async () => {
    const workspace = scratch({ ...TWO_PACKS, "../outside.md": "Mine.\n" });
    fs.rmSync(workspace.path("lib/CHANGELOG.md"));
    fs.symlinkSync("../../outside.md", workspace.path("lib/CHANGELOG.md"));
    expect(await workspace.run("release")).toMatchObject({ status: 1, stderr: expect.stringContaining("outside") });
    expect(workspace.read("../outside.md")).toBe("Mine.\n");
  });
});

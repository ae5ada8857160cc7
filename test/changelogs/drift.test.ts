import { expect, test } from "vitest";
import { note } from "../support/packs.js";
import { scratch } from "../support/scratch.js";
import { quiet, record, releasedPack } from "../release/support.js";

const section = (version: string, text: string) => `## ${version}\n\n* ${text}\n`;
const DRIFTED = {
  ...releasedPack("a", "1.3.0"),
  "a/CHANGELOG.md": `# Log\n\n${quiet("1.3.0")}\n${section("1.2.0", "Corrected here.")}\n${section("1.0.0", "Only here.")}`,
  "a/change-notes/released/1.2.0.md": section("1.2.0", "Corrected there."),
  "a/change-notes/released/1.1.0.md": section("1.1.0", "Only there."),
  "a/change-notes/released/0.9.0.md": "* Lost its heading.\n",
};
const places = (findings) => findings.map(({ file, line, column }) => `${file}:${line}:${column}`);

test("drift is reported at the first character that differs, and once for each side's missing versions", async () => {
  const findings = await scratch(DRIFTED).findings();
  expect(places(findings)).toEqual([
    "a/CHANGELOG.md:9:13",
    "a/CHANGELOG.md:11:1",
    "a/change-notes/released/0.9.0.md:1:1",
  ]);
  expect(findings[2].problem).toBe("a/CHANGELOG.md is missing section 0.9.0 and 1 other.");
});

test.each([
  ["white space", { "a/CHANGELOG.md": "## 1.3.0\r\nNo user-facing\r\n  changes." }, []],
  ["a version raised ahead", releasedPack("a", "1.3.0", { version: "2.0.0-dev" }), []],
  ["a manifest behind the record", releasedPack("a", "1.3.0", { version: "1.2.1-dev" }), ["a/qlpack.yml:2:10"]],
  ["a version that was never released", releasedPack("a", "1.3.0", { version: "1.4.0" }), ["a/qlpack.yml:2:10"]],
  [
    "a record ahead of the changelog",
    { "a/codeql-pack.release.yml": record("1.3.1") },
    ["a/codeql-pack.release.yml:2:21"],
  ],
  ["a changelog past its limit", { "a/CHANGELOG.md": "a".repeat(4 * 1024 * 1024 + 1) }, ["a/CHANGELOG.md:1:1"]],
])("%s", async (_, files, expected) => {
  expect(places(await scratch({ ...releasedPack("a", "1.3.0"), ...files }).findings())).toEqual(expected);
});

test("a pull request answers for the versions that it touched, and not for older drift", async () => {
  const workspace = scratch(DRIFTED);
  const base = workspace.commit();
  await workspace.run("release", "a");
  expect(await workspace.findings("check", "--base", base)).toEqual([]);
  workspace.write({ "a/change-notes/released/1.3.0.md": section("1.3.0", "Edited.") });
  expect(await workspace.findings("check", "--base", base)).toMatchObject([
    { problem: expect.stringContaining("1.3.0") },
  ]);
});

test.each(["## Older changes\n\nBy hand.\n", "[1.3.0]: https://example.com/1.3.0\n"])(
  "%j after a section is not part of it",
  async (trailer) => {
    const files = { ...releasedPack("a", "1.3.0"), "a/CHANGELOG.md": `${quiet("1.3.0")}\n${trailer}` };
    const workspace = scratch(files);
    expect(await workspace.findings()).toEqual([]);
    await workspace
      .write({ "a/change-notes/released/1.3.0.md": section("1.3.0", "New.") })
      .run("changelog", "sync", "--from", "archive");
    expect(workspace.read("a/CHANGELOG.md")).toBe(`${section("1.3.0", "New.")}\n${trailer}`);
  },
);

test.each(["* Write:\n\n```\n## 1.3.2\n```\n", "* Open:\n```\n", "* See [a].\n\n## Why\n\n[a]: https://example.com\n"])(
  "the note %j misleads neither lint nor later releases",
  async (text) => {
    const workspace = scratch(releasedPack("a", "1.3.0"));
    for (const round of [1, 2, 3]) {
      workspace.write({ "a/change-notes/2025-03-04-a.md": note("fix", text) });
      expect((await workspace.run("release")).stdout).toContain(`→ 1.3.${round}`);
      expect(await workspace.findings()).toEqual([]);
    }
  },
);

test("sync from the archive corrects and adds sections, and keeps what only the changelog has", async () => {
  const workspace = scratch(DRIFTED);
  await workspace.run("changelog", "sync", "--from", "archive");
  const sections = [
    quiet("1.3.0"),
    section("1.2.0", "Corrected there."),
    section("1.1.0", "Only there."),
    section("1.0.0", "Only here."),
    section("0.9.0", "Lost its heading."),
  ];
  expect(workspace.tree()).toEqual({ ...DRIFTED, "a/CHANGELOG.md": `# Log\n\n${sections.join("\n")}` });
});

test("sync from the changelog writes the archive, and deletes nothing", async () => {
  const workspace = scratch(DRIFTED);
  const dryRun = await workspace.run("changelog", "sync", "--from", "changelog", "--dry-run");
  expect([dryRun.stdout, workspace.tree()]).toEqual([expect.stringContaining("That would write 2 files."), DRIFTED]);
  await workspace.run("changelog", "sync", "acme/a", "--from", "changelog");
  expect(workspace.tree()).toEqual({
    ...DRIFTED,
    "a/change-notes/released/1.2.0.md": section("1.2.0", "Corrected here."),
    "a/change-notes/released/1.0.0.md": section("1.0.0", "Only here."),
  });
  expect((await workspace.run("changelog", "sync", "--from", "changelog")).stdout).toContain("Nothing to copy");
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { outlineOf, parseSpan } from "../../src/changelogs/outline.js";
import { SourceFile } from "../../src/text/source-file.js";
import { expectRefusal, released } from "../release/support.js";
import { manifest, note } from "../support/packs.js";

const PACK = { "qlpack.yml": manifest("acme/lib", { version: "1.4.5", library: true }) };
const FIX = { "change-notes/2025-03-04-a.md": note("fix", "* New.\n") };

async function changelogAfter(before: string, notes: object = FIX) {
  const workspace = await released({ ...PACK, ...notes, "CHANGELOG.md": before }, "--date", "2026-02-03");
  return workspace.read("CHANGELOG.md");
}

test.each([
  ["# 1.4.5", "# 1.4.6", "##"],
  ["### v1.4.5", "### v1.4.6", "####"],
  ["1.4.5\n=====", "1.4.6\n=====", "##"],
  ["Version 1.4.5 (2025-01-02)\n---", "Version 1.4.6 (2026-02-03)\n--------------------------", "###"],
  ["## 1.4.5 - December 31st, 2024 [YANKED]", "## 1.4.6 - February 3, 2026", "###"],
  ["## **1.4.5** (5 Jan 2025)", "## **1.4.6** (3 Feb 2026)", "###"],
  ["## 2025/01/02 - 1.4.5", "## 2026/02/03 - 1.4.6", "###"],
  ['## 1.4.5 "Otter"', "## 1.4.6", "###"],
  ["## 1.4.5 - 01 Jan 2025", "## 1.4.6 - 03 Feb 2026", "###"],
  ["## 1.4.5 (02.01.2025)", "## 1.4.6 (03.02.2026)", "###"],
  ["## 🚀 Release v1.4.5", "## 🚀 Release v1.4.6", "###"],
  ["### What's new in 1.4.5", "### What's new in 1.4.6", "####"],
  ['## <a name="x"></a><small>1.4.5 (2025-01-02)</small>', "## 1.4.6 (2026-02-03)", "###"],
  ['<a name="1.4.5"></a>\n## 1.4.5', "## 1.4.6", "###"],
  ["# 1.4", "# 1.4.6", "##"],
  ["## 1.4 (2025-01-02)\n\n## 1.3.9", "## 1.4.6", "###"],
  ["### 2025-01-02", "### 1.4.6", "####"],
  ["## acme/lib@1.4.5", "## acme/lib@1.4.6", "###"],
  ["## [1.4.5](https://x.test/compare/v1.4.4...v1.4.5)", "## [1.4.6](https://x.test/compare/v1.4.5...v1.4.6)", "###"],
])("after %j comes %j", async (old, heading, below) => {
  const older = `${old}\n\n${below} Notes\n\n* Old.\n`;
  expect(await changelogAfter(older)).toBe(`${heading}\n\n${below} Bug Fixes\n\n* New.\n\n${older}`);
});

const [NEW, OLD] = ["## 1.4.6\n\n### Bug Fixes\n\n* New.\n", "## 1.4.5\n\n* Old.\n"];

test.each([
  "---\ntitle: Changes\n# 9.9.9\n---\n\n",
  "Changes\n=======\n\n## About\n\nSee below.\n\n",
  "# Changes\n\n## Unreleased\n\n",
  "## Next release\n\n<!-- Add yours. -->\n\nNothing yet.\n\n",
  "## [UNRELEASED]\n\nNo user facing changes.\n\n",
  "+++\n# 9.9.9\n+++\n\n",
  "## Upgrading to version 2.0.0\n\n",
  "> ## 9.9.9\n\n    ## 9.9.9\n\n",
])("%j stays on top", async (top) => {
  expect(await changelogAfter(top + OLD)).toBe(`${top}${NEW}\n${OLD}`);
});

test("entries under Unreleased are released too", async () => {
  expect(await changelogAfter(`## Unreleased\n\n* Plain.\n\n### Bug Fixes\n\n* By hand.\n\n${OLD}`)).toBe(
    `## Unreleased\n\n## 1.4.6\n\n* Plain.\n\n### Bug Fixes\n\n* By hand.\n* New.\n\n${OLD}`,
  );
  expect(await changelogAfter(`# Log\n\n## 1.4.6 (unreleased)\n\n* Plain.\n\n${OLD}`)).toBe(
    `# Log\n\n## 1.4.6\n\n* Plain.\n\n### Bug Fixes\n\n* New.\n\n${OLD}`,
  );
});

test.each(["main", "master (unreleased)", "Not yet released", "🚧 Unreleased"])("%j is Unreleased", async (title) => {
  expect(await changelogAfter(`## ${title}\n\n* Plain.\n\n${OLD}`)).toContain(`## ${title}\n\n## 1.4.6\n\n* Plain.\n`);
});

test.each(["TBD", "2026-xx-xx"])("a version that is dated %s is not yet released", async (date) => {
  expect(await changelogAfter(`## 1.4.6 - ${date}\n\n* Plain.\n\n${OLD}`)).toMatch(/^## 1.4.6\n\n\* Plain.\n\n### Bug/);
});

test("frontmatter that is not valid YAML stays whole", async () => {
  expect(await changelogAfter("---\ntitle: a: b\n---\n")).toBe(`---\ntitle: a: b\n---\n\n${NEW}`);
});

test("a heading that links by a label of its own gets the next label, which a note cannot take", async () => {
  const older = "## [1.4.5][v1.4.5]\n\n### Notes\n\n";
  const notes = { "change-notes/2025-03-04-a.md": note("fix", "* See [v1.4.6].\n\n[v1.4.6]: /other\n") };
  expect(await changelogAfter(`${older}[v1.4.5]: /tag/v1.4.5\n`, notes)).toBe(
    `## [1.4.6][v1.4.6]\n\n### Bug Fixes\n\n* See [v1.4.6][v1.4.6-2].\n\n[v1.4.6-2]: /other\n\n${older}` +
      "[v1.4.6]: /tag/v1.4.6\n[v1.4.5]: /tag/v1.4.5\n",
  );
});

test.each([
  ["<!-- Open", "\n-->"],
  ["<pre>\nOpen", "\n</pre>"],
  ["<pre>Closed</pre>", ""],
])("a note that ends in %j does not hide older releases", async (block, closing) => {
  const notes = { "change-notes/2025-03-04-a.md": note("fix", `* New.\n\n${block}\n`) };
  expect(await changelogAfter(OLD, notes)).toBe(`${NEW}\n${block}${closing}\n\n${OLD}`);
});

test("a changelog in another letter case is the changelog", async () => {
  const workspace = await released({ ...PACK, ...FIX, "Changelog.md": OLD });
  expect([workspace.read("Changelog.md"), workspace.tree()["CHANGELOG.md"]]).toEqual([`${NEW}\n${OLD}`, undefined]);
});

test("a version is found under any heading, but not in a subheading", async () => {
  await expectRefusal({ ...PACK, ...FIX, "CHANGELOG.md": "1.4.5\n=====\n\nv1.4.6\n------\n" }, ["CHANGELOG.md:4:1"]);
  expect(await changelogAfter(`${OLD}\n### Swift 1.4.6\n`)).toContain(NEW);
});

describe("Keep a Changelog", () => {
  const notes = {
    "change-notes/2025-03-04-a.md": note("feature", "* Added:\n  * this\n* And that.\n"),
    "change-notes/2025-03-04-b.md": note("minorAnalysis", "* Tuned.\n"),
    "change-notes/2025-03-04-c.md": note("fix", "* Fixed.\n"),
  };
  const link = (label, range) => `[${label}]: https://x.test/compare/${range}\n`;

  test("has its headings, marker and links, and takes the entries under Unreleased", async () => {
    const older = "## [1.4.5] - 2025-01-02\n\n### Added\n\n- Old.\n\n";
    const before = "## [Unreleased]\n### Security\n- Safe.\n### Added\n### Fixed\n- By hand.\n\n";
    expect(
      await changelogAfter(
        before + older + link("unreleased", "v1.4.5...HEAD") + link("1.4.5", "v1.4.4...v1.4.5"),
        notes,
      ),
    ).toBe(
      "## [Unreleased]\n\n## [1.5.0] - 2026-02-03\n\n### Added\n\n- Added:\n  * this\n- And that.\n\n### Changed\n\n- Tuned.\n\n" +
        `### Fixed\n\n- By hand.\n- Fixed.\n\n### Security\n\n- Safe.\n\n${older}` +
        link("unreleased", "v1.5.0...HEAD") +
        link("1.5.0", "v1.4.5...v1.5.0") +
        link("1.4.5", "v1.4.4...v1.4.5"),
    );
  });

  test("with no Unreleased section, the link follows the last one", async () => {
    const older = "## [v1.4.5] - 2025-01-02\n\n### Fixed\n\n* Old.\n\n";
    expect(await changelogAfter(`${older}[v1.4.5]: https://x.test/tag/v1.4.5\n`)).toBe(
      `## [v1.4.6] - 2026-02-03\n\n### Fixed\n\n* New.\n\n${older}[v1.4.6]: https://x.test/tag/v1.4.6\n[v1.4.5]: https://x.test/tag/v1.4.5\n`,
    );
  });

  test("before its first release", async () => {
    expect(
      await changelogAfter(
        `# Log\n\n## [Unreleased]\n\n### Added\n\n- First.\n\n${link("Unreleased", "v1.4.5...HEAD")}`,
      ),
    ).toBe(
      "# Log\n\n## [Unreleased]\n\n## [1.4.6] - 2026-02-03\n\n### Added\n\n- First.\n\n### Fixed\n\n- New.\n\n" +
        link("Unreleased", "v1.4.6...HEAD") +
        link("1.4.6", "v1.4.5...v1.4.6"),
    );
  });
});

describe("a link label that is taken", () => {
  const withNotes = (...texts: string[]) =>
    Object.fromEntries(texts.map((text, index) => [`change-notes/2025-03-04-n${index}.md`, note("fix", text)]));
  const linking = (use: string, label: string, page: string) => `* See ${use}.\n\n[${label}]: https://x.test/${page}\n`;

  test.each([
    ["[it][Docs]", "Docs", "[it][Docs-2]", "Docs-2"],
    ["[DOCS]", "docs", "[DOCS][DOCS-2]", "docs-2"],
    ["![docs][]", "docs", "![docs][docs-2]", "docs-2"],
  ])("by older text is renamed in %s", async (use, label, newUse, newLabel) => {
    const older = `## 1.4.5\n\n${linking("[docs]", "docs", "old")}`;
    expect(await changelogAfter(older, withNotes(linking(use, label, "new")))).toBe(
      `## 1.4.6\n\n### Bug Fixes\n\n${linking(newUse, newLabel, "new")}\n${older}`,
    );
  });

  test("by another note is renamed, unless both mean one address", async () => {
    const notes = withNotes(
      linking("[a][1]", "1", "a"),
      linking("[b][1]", "1", "b"),
      linking("[c][1]", "1", "a"),
      linking("[d][1]", "1", "d"),
    );
    expect(await changelogAfter("", notes)).toBe(
      `## 1.4.6\n\n### Bug Fixes\n\n${linking("[a][1]", "1", "a")}${linking("[b][1-2]", "1-2", "b")}` +
        linking("[c][1]", "1", "a") +
        linking("[d][1-3]", "1-3", "d"),
    );
  });

  test("by plain text does not turn that into a link", async () => {
    expect(await changelogAfter("## 1.4.5\n\n* Read a[i].\n", withNotes(linking("[i]", "i", "new")))).toContain(
      "[i][i-2]",
    );
  });

  test("by a footnote is renamed", async () => {
    const after = await changelogAfter(
      "## 1.4.5\n\n* A.[^1]\n\n[^1]: Old note.\n",
      withNotes("* B.[^1]\n\n[^1]: New note.\n"),
    );
    expect(after).toContain("* B.[^1-2]\n\n[^1-2]: New note.\n");
  });
});

test("reading a changelog part by part finds the headings and definitions of a whole parse", () => {
  const lines = [
    "# a",
    "b",
    "===",
    "---",
    "",
    "",
    "```",
    "~~~",
    "<!--",
    "-->",
    "> c",
    "* d",
    "  # e",
    "    f",
    "[g]: h",
    "<div>",
    "x".repeat(70),
  ];
  const property = fc.property(fc.array(fc.constantFrom(...lines), { maxLength: 120, size: "max" }), (chosen) => {
    const source = SourceFile.fromText("CHANGELOG.md", chosen.join("\n"));
    const whole = parseSpan(source, { start: 0, end: source.text.length }).filter(({ type }) =>
      /heading|definition/.test(type),
    );
    expect([...outlineOf(source, 0)].map(({ type, end }) => [type, end])).toEqual(
      whole.map(({ type, position }) => [type, position.end.offset]),
    );
  });
  fc.assert(property, { seed: 12, numRuns: 200 });
});

test("a fence that a note leaves open is closed", async () => {
  const notes = { "change-notes/2025-03-04-a.md": note("fix", "* New:\n\n~~~~ql\nselect 1\n") };
  expect(await changelogAfter(OLD, notes)).toContain(`select 1\n~~~~\n\n${OLD}`);
});

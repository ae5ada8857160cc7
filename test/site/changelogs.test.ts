import { parseXml } from "@rgrove/parse-xml";
import { describe, expect, test, vi } from "vitest";
import { changelogsPart } from "../../src/site/changelogs/index.js";
import { config, FEATURE, packsAt } from "../release/support.js";
import { JAVA_PACKS, note } from "../support/packs.js";
import { scratch, type Scratch } from "../support/scratch.js";
import { linksIn, query, renderSite, SAMPLE, SHARED_CACHE, textOf } from "./support.js";

vi.stubEnv("QLPRESS_CACHE_DIR", SHARED_CACHE.QLPRESS_CACHE_DIR);

const section = (version: string, text = "A change.") => `## ${version}\n\n### Bug Fixes\n\n* ${text}\n\n`;

function commitOn(workspace: Scratch, day: string, files = {}) {
  workspace.write(files).commit();
  workspace.git("commit", "--amend", "--allow-empty", "--no-edit", `--date=${day}T23:30:00-08:00`);
  return workspace;
}

/** The releases on `/changelogs/`, each as "name version date". */
async function timeline(workspace: Scratch | Record<string, string>) {
  const html = await (await renderSite(workspace)).html("changelogs/");
  return [...html.matchAll(/data-version=.*?(<a .*?)<\/(?:header|li)>/gs)].map(([, title]) => textOf(title).trim());
}

describe("a pack's page", () => {
  const address = "changelogs/acme/java-queries.html";
  const withChangelog = (text: string) => renderSite({ ...JAVA_PACKS, "java/ql/src/CHANGELOG.md": text });

  test("pending notes are on top, under the version that they would get", async () => {
    const { body } = await (await renderSite(SAMPLE)).page(address);
    expect(body.ids.filter((id) => /^v[\d.]+$/.test(id))).toEqual(["v1.1.0", "v1.0.0", "v0.9.0"]);
    expect(textOf(body.html)).toContain("1.1.0 unreleased");
  });

  test("a query id links to its help, as code or as plain text", async () => {
    expect(linksIn(await (await renderSite(SAMPLE)).html(address))).toMatchObject({
      "java/path": "/b/queries/java/path.html",
      "java/exec": "/b/queries/java/exec.html",
    });
  });

  test("a pack with notes and no changelog has a page", async () => {
    const { html } = await renderSite({ ...JAVA_PACKS, "java/ql/src/change-notes/2025-01-02-a.md": note() });
    expect(textOf(await html(address))).toContain("Fixed a crash.");
  });

  test("another tool's changelog keeps its introduction, dates and links, and a repeated version", async () => {
    const { page } = await withChangelog(
      "# Changelog\n\nAll of note.\n\n## [1.0.0] - 2025-03-04\n\n* See [the plan].\n\n## 1.0.0\n\n* Again.\n\n[the plan]: https://example.com/\n",
    );
    const { body } = await page(address);
    expect(textOf(body.html)).toMatch(/All of note.*1\.0\.0 2025-03-04.*Again/s);
    expect(linksIn(body.html)["the plan"]).toBe("https://example.com/");
    expect(body.ids).toEqual(expect.arrayContaining(["v1.0.0", "v1.0.0-again"]));
  });

  test("a fault in a section is reported at its line in the file", async () => {
    const { site } = await withChangelog(`## 1.0.0\n\n* Fine.\n\n## 0.9.0\n\n${"* ".repeat(70)}Deep.\n`);
    expect(site.findings).toMatchObject([{ file: "java/ql/src/CHANGELOG.md", line: 7, severity: "error" }]);
  });

  test("frontmatter and an empty Unreleased section are left out, and any heading starts a version", async () => {
    const { page } = await withChangelog(
      "---\nlayout: wide\n---\n# Unreleased\n\n1.0.0\n=====\n\n## Fixes\n\n* One.\n",
    );
    const { body } = await page(address);
    expect(textOf(body.html)).not.toMatch(/layout|Unreleased/);
    expect(body.ids).toEqual(expect.arrayContaining(["v1.0.0", "v1.0.0-fixes"]));
  });

  test.each([
    ["name: [\n", "pack-manifest"],
    ["name: acme/a\nversion: 1.10\n", "pack-manifest"],
    ["name: acme/a\n", "has 1 note but no version"],
  ])("notes are not dropped in silence for the manifest %j", async (text, said) => {
    const { site } = await renderSite({ "a/qlpack.yml": text, "a/change-notes/2025-01-03-a.md": note("fix") });
    expect([...site.findings.map(({ rule }) => rule), ...site.notices][0]).toContain(said);
  });

  test("a note that no release could take is an error, not a gap", async () => {
    const { site } = await renderSite({ ...SAMPLE, "java/ql/src/change-notes/2025-01-03-a.md": note("nonsense") });
    expect(site.findings).toMatchObject([{ rule: "note-category", severity: "error" }]);
  });
});

describe("all releases", () => {
  const [LIB, SRC] = ["java/ql/lib/CHANGELOG.md", "java/ql/src/CHANGELOG.md"];

  function history() {
    const workspace = commitOn(scratch(JAVA_PACKS), "2024-01-15", { [LIB]: "0.9.0\n-----\n\n* First.\n" });
    commitOn(workspace, "2024-02-20", { [SRC]: section("1.0.0", "Added `java/old`.") + section("0.1.0 (2020-05-06)") });
    return commitOn(workspace, "2024-03-25", { [LIB]: section("1.0.0") + section("v0.9.0", "Reworded.") });
  }
  const DATED = [
    "acme/java-all 1.0.0 2024-03-25",
    "acme/java-queries 1.0.0 2024-02-20",
    "acme/java-all 0.9.0 2024-01-15",
    "acme/java-queries 0.1.0 2020-05-06",
  ];

  test("have the date of their heading, or of the commit that first added them", async () => {
    expect(await timeline(history())).toEqual(DATED);
  });

  test("keep their dates when a pack is moved", async () => {
    const workspace = history();
    workspace.git("mv", "java/ql/lib", "java/ql/new lib");
    expect(await timeline(commitOn(workspace, "2024-04-30"))).toEqual(DATED);
  });

  test("start with one that is not yet committed", async () => {
    const workspace = history();
    workspace.write({ [SRC]: section("1.1.0") + workspace.read(SRC) });
    expect(await timeline(workspace)).toEqual(["acme/java-queries 1.1.0", ...DATED]);
  });

  test("have no dates from a shallow clone", async () => {
    const clone = scratch();
    clone.git("clone", "--depth=1", `file://${history().root}`, ".");
    expect((await timeline(clone)).filter((title) => /\d{4}-/.test(title))).toEqual([DATED[3]]);
    expect((await renderSite(clone)).site.notices).toContainEqual(expect.stringContaining("shallow"));
  });

  test("tell the first that names a query, also by a former id", async () => {
    const workspace = history().write(query("java/ql/src/New", { name: "New", id: "java/new" }));
    const { site } = await renderSite(
      workspace.write({ [SRC]: section("1.1.0", "Tuned `java/new`.") + workspace.read(SRC) }),
    );
    const first = (...ids: string[]) => site.contentOf(changelogsPart).excerpts.firstRelease(ids, "java", site);
    expect([first("java/new")?.version, first("java/ne"), first("java/new", "java/old")]).toEqual([
      "1.1.0",
      undefined,
      {
        version: "1.0.0",
        pack: "acme/java-queries",
        date: "2024-02-20",
        address: "changelogs/acme/java-queries.html#v1.0.0",
      },
    ]);
  });

  test("are in the feed, where text stays text", async () => {
    const workspace = history().write({ [LIB]: section("1.0.0", "`a < b && ]]>` \uFFFF <script>alert(1)</script>") });
    const result = await workspace
      .write({ "qlpress.yml": "site: { url: 'https://x.test/d/', title: A & B }" })
      .run("site", "build");
    expect(result).toMatchObject({ status: 0 });
    const entries = parseXml(workspace.read("_site/changelogs/feed.xml")).root.children.filter(
      ({ name }) => name === "entry",
    );
    const field = (entry, wanted) => entry.children.find(({ name }) => name === wanted).text;
    expect(entries.map((entry) => `${field(entry, "title")} ${field(entry, "updated").slice(0, 10)}`)).toEqual([
      DATED[0],
      DATED[1],
      DATED[3],
    ]);
    expect(field(entries[0], "id")).toBe("https://x.test/d/changelogs/acme/java-all.html#v1.0.0");
    expect(field(entries[0], "content")).not.toContain("<script");
    expect(textOf(field(entries[0], "content"))).toContain("a < b && ]]>");
  });
});

describe("a repository", () => {
  test("with one changelog has one page, with the pending release on top", async () => {
    const settings = config({ lockstep: true, changelog: "CHANGELOG.md" });
    const files = {
      ...packsAt("1.4.5"),
      ...FEATURE,
      ...settings,
      "CHANGELOG.md": `## Unreleased\n\n* By hand.\n\n${section("1.4.5")}`,
    };
    const { site, html } = await renderSite(files);
    expect([...site.pages.keys()].filter((each) => each.startsWith("changelogs/"))).toEqual([
      "changelogs/",
      "changelogs/all-packs.html",
    ]);
    const text = textOf(await html("changelogs/all-packs.html"));
    expect([text, text.split("By hand").length]).toEqual([
      expect.stringMatching(/1.5.0 unreleased.*By hand.*Added Call.*1.4.5/s),
      2,
    ]);
  });

  test("with no changelog has its history from notes and tags", async () => {
    const workspace = scratch({ ...packsAt("1.4.5"), ...FEATURE, ...config({ lockstep: true, changelog: false }) });
    workspace.commit();
    workspace.git("tag", "v1.4.4");
    workspace.write({ "src/change-notes/2025-04-01-a.md": note("fix", "* Second.\n") }).commit();
    workspace.git("tag", "v1.4.5");
    workspace.write({ "src/change-notes/2025-05-01-a.md": note("fix", "* Third.\n") });
    const html = await (await renderSite(workspace)).html("changelogs/all-packs.html");
    expect(textOf(html)).toMatch(/1.4.6 unreleased.*Third.*1.4.5 \d{4}-.*Second.*1.4.4 \d{4}-.*Added Call/s);
  });
});

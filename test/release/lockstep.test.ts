import { describe, expect, test } from "vitest";
import { currentReleases, pendingReleases } from "../../src/release/index.js";
import { manifest, note } from "../support/packs.js";
import { scratch } from "../support/scratch.js";
import { config, expectRefusal, FEATURE, packsAt, plannedVersions, quiet, record, released } from "./support.js";

const PACKS = packsAt("1.4.5");
const LOCKSTEP = { ...PACKS, ...config({ lockstep: true }) };
const NO_CHANGELOG = config({ lockstep: true, changelog: false });
const FIX = { "src/change-notes/2025-03-05-crash.md": note("fix") };
const all = (version: string) => ({ lib: version, src: version, test: version });

describe("lockstep", () => {
  test("gives every pack the version, and all but the tests a changelog", async () => {
    const workspace = await released({ ...LOCKSTEP, ...FEATURE });
    expect(workspace.stdout).toContain("acme/queries  1.4.5 → 1.5.0  in lockstep\n");
    expect(workspace.tree()).toMatchObject({ ...packsAt("1.5.0"), "src/CHANGELOG.md": quiet("1.5.0") });
    expect(Object.keys(workspace.tree()).filter((file) => file.startsWith("test/"))).toEqual(["test/qlpack.yml"]);
    expect(await workspace.findings()).toEqual([]);
    await workspace.run("post-release");
    expect(workspace.tree()).toMatchObject(packsAt("1.5.1-dev"));
  });

  test("starts from the highest version, and brings an old pin along", async () => {
    const behind = {
      "src/qlpack.yml": manifest("acme/queries", { version: "1.2.0", dependencies: { "acme/lib": "1.1.0" } }),
    };
    expect((await released({ ...LOCKSTEP, ...behind, ...FIX })).tree()).toMatchObject(packsAt("1.4.6"));
  });

  test.each([
    [["*", "!test"], [], { lib: "1.4.6", src: "1.4.6" }],
    [["!test"], ["lib"], { lib: "1.4.6", src: "1.4.6" }],
    [["./lib/", "test"], [], { src: "1.4.6" }],
    [["lib", "test"], ["--bump", "major"], { lib: "2.0.0", src: "1.4.6", test: "2.0.0" }],
  ])("of %j with %j releases %j", async (lockstep, args, expected) => {
    expect(await plannedVersions(scratch({ ...PACKS, ...FIX, ...config({ lockstep }) }), "release", ...args)).toEqual(
      expected,
    );
  });

  test("refuses patterns that match no pack, and warns of one among others", async () => {
    const withPatterns = (list: string) => ({ ...PACKS, ...FIX, "qlpress.yml": `release:\n  lockstep: ${list}\n` });
    await expectRefusal(withPatterns("[scr]"), ["qlpress.yml:2:14", '"scr"']);
    expect((await released(withPatterns("[lib, scr]"))).stderr).toContain("qlpress.yml:2:19 warning version-mismatch");
  });

  test("shows in what check and the site call pending", async () => {
    const pending = await pendingReleases(await scratch({ ...LOCKSTEP, ...FEATURE, ...FIX }).open());
    expect(pending.map(({ newVersion }) => newVersion)).toEqual(["1.5.0", "1.5.0", "1.5.0"]);
  });
});

describe("a version by hand", () => {
  test.each([
    ["1.4.5", ["--to", "v2.0.0-rc.1"], "2.0.0-rc.1"],
    ["2.0.0-rc.1", ["--to", "2.0.0"], "2.0.0"],
    ["0.4.5", ["--bump", "minor"], "0.5.0"],
    ["2.62.0-dev", ["--bump", "patch"], "2.62.0"],
    ["2.62.0-dev", ["--to", "2.61.0-dev"], "2.61.0-dev"],
  ])("takes %s with %j to %s", async (version, args, expected) => {
    const settings = { "qlpress.yml": "preOne: lowered\nrelease: { lockstep: true, changelog: false }" };
    expect((await released({ ...packsAt(version), ...settings }, ...args)).tree()).toEqual({
      ...packsAt(expected),
      ...settings,
    });
  });

  test.each([
    [LOCKSTEP, "1.4.4", "cannot lower"],
    [LOCKSTEP, "1.4.5-rc.1", "cannot lower"],
    [LOCKSTEP, "1.4.5", "nothing would be released"],
    [
      { ...LOCKSTEP, ...packsAt("1.4.6-dev"), "lib/codeql-pack.release.yml": record("1.4.5") },
      "1.4.5-dev",
      "cannot lower",
    ],
  ])("that does not move on is refused (%#)", (files, to, why) => expectRefusal(files, [why], "--to", to));

  test("below what the notes call for gets a warning", async () => {
    expect((await released({ ...LOCKSTEP, ...FEATURE }, "--bump", "patch")).stderr).toContain("calls for 1.5.0");
    expect((await released({ ...LOCKSTEP, ...FEATURE }, "--to", "1.5.0-rc.1")).stderr).toBe("");
  });

  test.each([
    [{}, ["--bump", "minor"], { lib: "1.5.0", src: "1.5.0" }],
    [FIX, ["--bump", "minor"], { src: "1.5.0" }],
    [{}, ["lib", "--to", "3.0.0"], { lib: "3.0.0", src: "1.4.6" }],
  ])("outside lockstep, with %j and %j, gives %j", async (notes, args, expected) => {
    expect(await plannedVersions(scratch({ ...PACKS, ...notes }), "release", ...args)).toEqual(expected);
  });

  test.each([
    ["--to", "2.0"],
    ["--to", "2.0.0", "--bump", "major"],
    ["--to", "2.0.0"],
    ["--date", "2025-02-30"],
    ["--tag"],
  ])("%s %s is wrong usage", async (...args) =>
    expect(await scratch(PACKS).run("release", ...args)).toMatchObject({ status: 2 }),
  );
});

describe("one changelog", () => {
  const SHARED = { "notes/2025-03-06-all.md": "- For all.\n" };
  const notes = { folder: "notes", defaultCategory: "fix", marker: "-" };

  test("has all notes in one section, each under its pack", async () => {
    const settings = config({ lockstep: true, changelog: "docs/CHANGES.md" }, notes);
    const workspace = await released({ ...PACKS, ...FEATURE, ...FIX, ...SHARED, ...settings }, "--format", "markdown");
    const body =
      "### New Features\n\n#### `acme/lib`\n\n* Added `Call`.\n\n### Bug Fixes\n\n- For all.\n\n#### `acme/queries`\n\n* Fixed a crash.\n";
    expect(workspace.tree()).toEqual({ ...packsAt("1.5.0"), ...settings, "docs/CHANGES.md": `## 1.5.0\n\n${body}` });
    expect(workspace.stdout).toBe(`## 1.5.0\n\n${body}`);
    expect(await currentReleases(await workspace.open())).toMatchObject([
      { tag: "v1.5.0", notes: body, packs: [{ dir: "lib" }, { dir: "src" }] },
    ]);
  });

  test("keeps a note that is not a list apart from the item above it", async () => {
    const prose = { "notes/2025-03-05-prose.md": "`A7`:\n  - Fewer alerts.\n" };
    const settings = config({ lockstep: true, changelog: "CHANGES.md" }, notes);
    const workspace = await released({ ...PACKS, ...SHARED, ...prose, ...settings });
    expect(workspace.read("CHANGES.md")).toContain("- For all.\n\n`A7`:\n");
  });

  test("without lockstep has a section for each pack", async () => {
    const workspace = await released({ ...PACKS, ...FEATURE, ...config({ changelog: "CHANGELOG.md" }) });
    await workspace.write(FIX).run("release");
    expect(workspace.read("CHANGELOG.md").match(/^## .*/gm)).toEqual([
      "## acme/queries@1.4.7",
      "## acme/lib@1.5.0",
      "## acme/queries@1.4.6",
    ]);
    expect(await currentReleases(await workspace.open())).toMatchObject([
      { tag: "acme/lib@1.5.0", notes: "### New Features\n\n* Added `Call`.\n" },
      { tag: "acme/queries@1.4.7", notes: "### Bug Fixes\n\n* Fixed a crash.\n" },
    ]);
  });

  test("refuses a version that it has", () =>
    expectRefusal(
      { ...PACKS, ...FIX, ...config({ lockstep: true, changelog: "CHANGELOG.md" }), "CHANGELOG.md": quiet("1.4.6") },
      ["CHANGELOG.md:1:1"],
    ));

  test("says so when only Unreleased has entries", async () => {
    const files = {
      ...PACKS,
      ...config({ lockstep: true, changelog: "CHANGELOG.md" }),
      "CHANGELOG.md": "## Unreleased\n\n* A.\n",
    };
    expect((await released(files)).stderr).toContain("--bump");
    expect((await released(files, "--bump", "patch")).read("CHANGELOG.md")).toBe("## Unreleased\n\n## 1.4.6\n\n* A.\n");
  });

  test("the repository's notes go into each pack's changelog where there is none", async () => {
    const workspace = await released({ ...PACKS, ...SHARED, ...config({}, notes) });
    for (const dir of ["lib", "src"]) expect(workspace.read(`${dir}/CHANGELOG.md`)).toContain("- For all.");
  });
});

describe("no changelog", () => {
  function tagged() {
    const workspace = scratch({ ...PACKS, ...NO_CHANGELOG, ...FIX });
    workspace.commit();
    workspace.git("tag", "v1.4.5");
    return workspace.write(FEATURE);
  }

  test("releases the notes since the last tag once, and leaves them", async () => {
    const workspace = tagged();
    const notes = "### New Features\n\n* Added `Call`.\n";
    expect((await workspace.run("release", "--format", "markdown")).stdout).toBe(`## 1.5.0\n\n${notes}`);
    expect((await workspace.run("release")).stderr).toContain("Tag it as v1.5.0");
    expect(workspace.tree()).toEqual({ ...packsAt("1.5.0"), ...NO_CHANGELOG, ...FIX, ...FEATURE });
    expect(await currentReleases(await workspace.open())).toMatchObject([{ notes }]);
    workspace.commit();
    workspace.git("tag", "v1.5.0");
    workspace.write({ "lib/change-notes/2025-04-01-later.md": note("breaking") });
    expect(await currentReleases(await workspace.open())).toMatchObject([{ notes }]);
    expect(await plannedVersions(workspace, "release")).toEqual(all("2.0.0"));
  });

  test("puts a note that was never committed into the tag", async () => {
    const workspace = tagged();
    await workspace.run("release", "--commit", "--tag");
    expect([workspace.git("status", "--porcelain"), await plannedVersions(workspace, "release")]).toEqual(["", {}]);
  });

  test("refuses in a shallow clone with no tag", async () => {
    const workspace = tagged();
    workspace.commit();
    workspace.git("clone", "--depth=1", "--no-tags", `file://${workspace.root}`, "../clone");
    expect(await workspace.run("-C", "../clone", "release")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--unshallow"),
    });
  });
});

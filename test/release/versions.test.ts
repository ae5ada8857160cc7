import { describe, expect, test } from "vitest";
import { rewrittenRange } from "../../src/release/ranges.js";
import { manifest, note } from "../support/packs.js";
import { scratch } from "../support/scratch.js";
import { plannedVersions, record, releasedPack, TWO_PACKS } from "./support.js";

const POLICIES = { "codeql-workspace.yml": "versionPolicies:\n  default:\n    committedPrereleaseSuffix: next\n" };

test.each([
  ["1.4.5", undefined, "feature", {}, "1.5.0"],
  ["1.4.6-dev", undefined, "fix", {}, "1.4.6"],
  ["1.4.6-dev", "1.4.5", "breaking", POLICIES, "2.0.0"],
  ["0.3.2-dev", "0.3.1", "breaking", {}, "1.0.0"],
  ["0.3.2-dev", "0.3.1", "breaking", POLICIES, "0.4.0"],
  ["0.3.2-dev", "0.3.1", "feature", POLICIES, "0.3.2"],
  ["0.3.2-dev", "0.3.1", "feature", { ...POLICIES, "qlpress.yml": "preOne: literal" }, "0.4.0"],
  ["0.3.2-dev", "0.3.1", "breaking", { "qlpress.yml": "preOne: lowered" }, "0.4.0"],
  ["3.0.0-dev", "1.4.5", "fix", {}, "3.0.0"],
  ["0.0.0-dev", undefined, "fix", {}, "0.0.1"],
])("%s, last released as %s, with %s and %j becomes %s", async (version, last, category, more, expected) => {
  const workspace = scratch({
    "a/qlpack.yml": manifest("acme/a", { version, library: true }),
    "a/change-notes/2025-03-04-a.md": note(category),
    ...(last && { "a/codeql-pack.release.yml": record(last) }),
    ...more,
  });
  expect(await plannedVersions(workspace, "release")).toEqual({ a: expected });
});

test.each([
  ["^1.2.0", "^2.0.0"],
  ["~1.4", "~2.0.0"],
  ["1.4.0", "2.0.0"],
  ["=1.4.1-dev", "=2.0.0"],
  ["1.x", "2.x"],
  ["workspace:^1.0.0", "workspace:^2.0.0"],
  [">=1.0.0 <2.0.0", "^2.0.0"],
  ["<2.0.0", "^2.0.0"],
  [">=1.0.0", undefined],
  ["*", undefined],
  ["${workspace}", undefined],
  ["^0.9.0", undefined],
  ["file:../lib", undefined],
])("when 1.4.0 becomes 2.0.0, the range %s becomes %s", (range, expected) => {
  expect(rewrittenRange(range, { from: ["1.4.1-dev", "1.4.0"], to: "2.0.0" })).toBe(expected);
});

describe("which packs", () => {
  const files = {
    ...TWO_PACKS,
    ...releasedPack("further", "1.0.0", { groups: "java", dependencies: { "acme/app": "${workspace}" } }),
    ...releasedPack("left", "1.0.0", { groups: ["java", "examples"], dependencies: { "acme/lib": "^1.0.0" } }),
    ...releasedPack("any", "1.0.0", { groups: ["go"], dependencies: { "acme/lib": "*" } }),
    "unreleased/qlpack.yml": manifest("acme/unreleased", { dependencies: { "acme/lib": "${workspace}" } }),
    "tests/qlpack.yml": "groups: [java]\ndependencies:\n  acme/lib: ~1.4.0 # pinned\n",
  };

  test.each([
    [[], ["any", "app", "further", "left", "lib"]],
    [["acme/lib"], ["left", "lib"]],
    [
      ["any", "./app/"],
      ["any", "app"],
    ],
    [
      ["--groups", "java,go,-examples"],
      ["any", "further"],
    ],
    [["--groups", "java,go", "-examples,-go"], ["further"]],
    [["--groups=java", "-examples", "-C", "."], ["further"]],
    [["--groups", "go,-go"], []],
    [["--all"], ["any", "app", "further", "left", "lib", "unreleased"]],
  ])("%j releases %j", async (args, dirs) => {
    expect(Object.keys(await plannedVersions(scratch(files), "release", ...args))).toEqual(dirs);
  });

  test("a range is rewritten in a pack that is not released", async () => {
    const workspace = scratch(files);
    await workspace.run("release", "lib");
    expect(workspace.read("tests/qlpack.yml")).toBe("groups: [java]\ndependencies:\n  acme/lib: ~2.0.0 # pinned\n");
  });

  test.each([
    ["jaav", 'Did you mean "java"?'],
    ["-go", "needs at least one group"],
  ])("--groups %s is wrong usage", async (groups, hint) => {
    expect(await scratch(files).run("release", "--groups", groups)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(hint),
    });
  });
});

describe("post-release", () => {
  const files = { ...TWO_PACKS, "new/qlpack.yml": manifest("acme/new") };

  test("moves on the packs that are at their last release, once", async () => {
    const workspace = scratch(files);
    await workspace.run("release", "lib");
    const before = workspace.tree();
    await workspace.run("post-release");
    await workspace.run("post-release");
    expect(workspace.tree()).toEqual({
      ...before,
      "lib/qlpack.yml": manifest("acme/lib", { version: "2.0.1-dev", library: true }),
    });
  });

  test("takes the policy's suffix, and leaves a prerelease alone even if named", async () => {
    expect(await plannedVersions(scratch({ ...files, ...POLICIES }), "post-release", "--all")).toEqual({
      new: "1.0.1-next",
    });
  });

  test("refuses a suffix that would spoil the manifest", async () => {
    const policy = { "codeql-workspace.yml": "versionPolicies: { default: { committedPrereleaseSuffix: 'a: b' } }" };
    expect(await scratch({ ...files, ...policy }).run("post-release", "new")).toMatchObject({ status: 1 });
  });
});

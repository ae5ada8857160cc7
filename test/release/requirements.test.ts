import { describe, expect, test } from "vitest";
import { manifest, note } from "../support/packs.js";
import { scratch } from "../support/scratch.js";
import { expectRefusal, plannedVersions, released, releasedPack } from "./support.js";

const NOTE = "lib/change-notes/2025-03-04-a.md";
const library = (category = "fix") => ({
  "lib/qlpack.yml": manifest("acme/lib", { version: "1.4.5", library: true }),
  [NOTE]: note(category),
});

test.each([
  ["dependencies", "1.4.5", "fix", "1.4.6"],
  ["dependencies", "=1.4.5", "fix", "=1.4.6"],
  ["extensionTargets", "~1.4.0", "breaking", "~2.0.0"],
])("a pack with %s on %s is released with it, though it never was before", async (key, range, category, after) => {
  const dependent = (version, written) => manifest("acme/app", { version, [key]: { "acme/lib": written } });
  const workspace = await released({ ...library(category), "app/qlpack.yml": dependent("2.0.0", range) });
  expect(workspace.read("app/qlpack.yml")).toBe(dependent("2.0.1", after));
});

test("* follows as a dependency, but not as an extension target", async () => {
  const workspace = scratch({
    ...library(),
    ...releasedPack("app", "2.0.0", { dependencies: { "acme/lib": "*" } }),
    ...releasedPack("models", "2.0.0", { extensionTargets: { "acme/lib": "*" } }),
  });
  expect(await plannedVersions(workspace, "release")).toEqual({ app: "2.0.1", lib: "1.4.6" });
});

test("a test pack gets its pin, and no release", async () => {
  const tests = (pin) => manifest("acme/tests", { tests: ".", dependencies: { "acme/lib": pin } });
  expect((await released({ ...library(), "tests/qlpack.yml": tests("1.4.5") })).read("tests/qlpack.yml")).toBe(
    tests("1.4.6"),
  );
});

test("a pin stays true through post-release and the next release", async () => {
  const app = (version, pin) => manifest("acme/app", { version, dependencies: { "acme/lib": pin } });
  const workspace = await released({ ...library(), "app/qlpack.yml": app("2.0.0", "1.4.5") });
  await workspace.run("post-release");
  expect(workspace.read("app/qlpack.yml")).toBe(app("2.0.2-dev", "1.4.7-dev"));
  await workspace.write({ [NOTE]: note("feature") }).run("release");
  expect(workspace.read("app/qlpack.yml")).toBe(app("2.0.2", "1.5.0"));
});

test("an npm alias follows the package that it names, and not its key", async () => {
  const app = (version, range) =>
    JSON.stringify({
      name: "app",
      version,
      dependencies: { old: `npm:@acme/tool@${range}`, "@acme/tool": "npm:other@1.0.0" },
    });
  const workspace = await released({
    "tool/package.json": JSON.stringify({ name: "@acme/tool", version: "1.0.0" }),
    "tool/change-notes/2025-03-04-a.md": note("breaking"),
    "app/package.json": app("1.0.0", "^1.0.0"),
    "app/change-notes/README.md": "",
  });
  expect(workspace.read("app/package.json")).toBe(app("1.0.1", "^2.0.0"));
});

describe("a YAML alias", () => {
  const app = (lines: string) => ({ ...library(), "app/qlpack.yml": `name: acme/app\n${lines}` });

  test.each([
    [
      "version: &v 1.4.5\ndependencies: {acme/lib: *v, b/b: *v }\n",
      "version: &v 1.4.6\ndependencies: {acme/lib: *v, b/b: 1.4.5 }\n",
    ],
    ["dependencies: {b/b: &v 1.4.5, acme/lib: *v }\n", "dependencies: {b/b: &v 1.4.5, acme/lib: 1.4.6 }\n"],
    [
      "dependencies: &d {acme/lib: 1.4.5}\nextensionTargets: *d\n",
      "dependencies: &d {acme/lib: 1.4.6}\nextensionTargets: *d\n",
    ],
  ])("in %j changes only where it should", async (before, after) => {
    expect((await released(app(before))).read("app/qlpack.yml")).toBe(`name: acme/app\n${after}`);
  });

  test("of a whole mapping that must not change is refused", () =>
    expectRefusal(app("common: &d {acme/lib: 1.4.5}\ndependencies: *d\n"), ["app/qlpack.yml:3:15", "alias"]));
});

describe("a wrong name", () => {
  test.each(["lib/change_notes/2025-03-04-b.md", "lib/Change-Notes/2025-03-04-b.md", "other/qlpack.yaml"])(
    "in %s is reported, whether or not there is anything to release",
    async (file) => {
      const workspace = await released({
        ...library(),
        [file]: file.endsWith(".md") ? note() : manifest("acme/other"),
      });
      expect(workspace.stderr).toContain(file);
      expect((await workspace.run("release")).stderr).toContain(file);
      expect(await workspace.run("release", "--strict")).toMatchObject({ status: 1 });
    },
  );

  test.each([
    ["lib/codeql-pack.release.yaml", "lastReleaseVersion: 1.4.5\n"],
    ["lib/CHANGE_LOG.md", "## 1.4.5\n"],
    [".qlpress.yml", "release: { lockstep: true }\n"],
  ])("of %s, which the release needs, is refused", (file, text) =>
    expectRefusal({ ...library(), [file]: text }, [file]),
  );
});

test("a qlpress-ignore comment silences its finding and stays out of the changelog", async () => {
  const text = "<!-- qlpress-ignore american-english -->\n* Fixed the Colour model.\n";
  const workspace = await released({ ...library(), [NOTE]: note("fix", text) }, "--strict");
  expect(workspace.read("lib/CHANGELOG.md")).toBe("## 1.4.6\n\n### Bug Fixes\n\n* Fixed the Colour model.\n");
});

test.each([
  { "package.json": '{ "workspaces": ["p/*", "!p/out"], "devDependencies": { "a": "1.0.0" } }' },
  { "package.json": '{ "devDependencies": { "a": "1.0.0" } }', "pnpm-workspace.yaml": "packages: [p/*, '!p/out']\n" },
])("a package of the npm workspace that has no notes gets the new range", async (root) => {
  const dependent = '{ "version": "3.0.0", "dependencies": { "b": "npm:a@1.0.0" } }';
  const others = ["p/in/package.json", "p/out/package.json", "p/in/sample/package.json"];
  const workspace = await released({
    ...root,
    ...Object.fromEntries(others.map((file) => [file, dependent])),
    "p/a/package.json": '{ "name": "a", "version": "1.0.0" }',
    "p/a/change-notes/2025-03-04-a.md": note("fix"),
  });
  expect(["package.json", ...others].map((file) => workspace.read(file))).toEqual([
    root["package.json"].replace("1.0.0", "1.0.1"),
    dependent.replace("1.0.0", "1.0.1"),
    dependent,
    dependent,
  ]);
});

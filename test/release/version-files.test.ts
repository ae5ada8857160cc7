import fs from "node:fs";
import { expect, test } from "vitest";
import { manifest } from "../support/packs.js";
import { SAVED_FORMS } from "../support/saved-forms.js";
import { scratch } from "../support/scratch.js";
import { config, expectRefusal, FEATURE, packsAt, released } from "./support.js";

const withFiles = (versionFiles: object[], files: object, version = "1.4.5") => ({
  ...packsAt(version),
  ...FEATURE,
  ...config({ lockstep: true, changelog: "CHANGELOG.md", versionFiles }),
  ...files,
});

test.each([
  [
    undefined,
    "1.4.5",
    "% v% (%) %. a-%.zip a_%_b a-%-linux 1.0...% 11.4.5 1.4.50 1.4.5.1 0.1.4.5 1.4.5-rc.1 1.4.5b 1x4x5",
  ],
  [undefined, "1.4.6-dev", "a-%.zip % 1.4.6 1.4.6-dev.2 1.4.6-devel"],
  ["acme/a+b@v{version}", "1.4.5", "acme/a+b@v% acme/a+b@v%.zip other@v1.4.5 myacme/a+b@v1.4.5 acme/a+b@v1"],
  ['\nversion = "{version}"', "1.4.5", '[package]\nversion = "%"\nx = { version = "1.4.5" }'],
  ["v{version}/a-{version}.zip", "1.4.5", "v%/a-%.zip"],
])("with the text %j at %s, each %% changes in %j", async (text, version, content) => {
  const before = content.replaceAll("%", text ? "0.9.0-rc.1" : version);
  const workspace = await released(withFiles([{ files: "a.txt", text }], { "a.txt": before }, version));
  expect(workspace.read("a.txt")).toBe(content.replaceAll("%", "1.5.0"));
});

test.each(Object.entries(SAVED_FORMS))("a version file saved as %s stays so", async (_, save) => {
  const workspace = await released(withFiles([{ files: "a.md" }], { "a.md": save("# Café\n\nUse 1.4.5.\n") }));
  expect(fs.readFileSync(workspace.path("a.md"))).toEqual(save("# Café\n\nUse 1.5.0.\n"));
});

test("a pattern may reach manifests, but no history, image or excluded file", async () => {
  const kept = { "old/a.md": "1.4.5", "none.md": "Nothing.", "a.png": "\x89PNG\0\0\x01\x02\0\0\0 1.4.5" };
  const files = { ...kept, "a.md": "1.4.5", "CHANGELOG.md": "## 1.4.5\n" };
  const workspace = await released(withFiles([{ files: ["**", "!old"] }, { files: "a.md", text: "{version}" }], files));
  expect(workspace.tree()).toMatchObject({
    ...packsAt("1.5.0"),
    ...kept,
    "a.md": "1.5.0",
    "CHANGELOG.md": expect.stringMatching(/## 1.4.5\n$/),
  });
});

test.each([
  [{ files: ["a.md", "b.md"] }, '"b.md" does not contain the version 1.4.5'],
  [{ files: "a.md", text: "@{version}" }, '"a.md" does not contain the text'],
  [{ files: "docs/*.md" }, "There is no version file"],
  [{ files: "../a.md" }, "outside the workspace"],
  [{ files: "a.md", text: "1.4.5" }, "{version}"],
])("%j is refused", (entry, why) => expectRefusal(withFiles([entry], { "a.md": "1.4.5", "b.md": "1.4.4" }), [why]));

test("version files need one version", () =>
  expectRefusal(
    { ...packsAt("1.4.5"), ...FEATURE, ...config({ versionFiles: [{ files: "a.md" }] }), "a.md": "1.4.5" },
    ["release.lockstep"],
  ));

test("check reports the files that a branch left behind, and only on such a branch", async () => {
  const workspace = scratch(withFiles([{ files: "a.md", text: "v{version}" }], { "a.md": "v1.4.0" }));
  const base = workspace.commit();
  const mismatches = async () =>
    (await workspace.findings("check", "--base", base)).flatMap(({ rule, file }) =>
      rule === "version-mismatch" ? file : [],
    );
  workspace.write({ "other.txt": "" });
  expect(await mismatches()).toEqual([]);
  workspace.write({ "lib/qlpack.yml": manifest("acme/lib", { version: "1.5.0", library: true }) });
  expect(await mismatches()).toEqual(["a.md", "src/qlpack.yml", "test/qlpack.yml"]);
});

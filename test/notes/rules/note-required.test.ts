import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { noteRequired } from "../../../src/notes/rules/note-required.js";
import { JAVA_PACKS, manifest, note } from "../../support/packs.js";
import { describeRules } from "../../support/rule-examples.js";
import { scratch } from "../../support/scratch.js";

describeRules("pull-requests", "Pull request rules", [noteRequired]);

const FLOW = "java/ql/lib/Flow.qll";
const OLD_NOTE = "java/ql/lib/change-notes/2025-01-01-old.md";
const BASE = {
  ...JAVA_PACKS,
  "java/ql/lib/qlpack.yml": manifest("acme/java-all", { library: true, dependencies: { "acme/util": "*" } }),
  "java/ql/test/qlpack.yml": manifest("acme/java-tests", { tests: "." }),
  "java/ql/examples/qlpack.yml": manifest("acme/java-examples", { version: undefined }),
  "shared/util/qlpack.yml": manifest("acme/util", { library: true }),
  [FLOW]: "// old\n",
  [OLD_NOTE]: note(),
};
const noteIn = (dir: string) => ({ [`${dir}/change-notes/2025-02-02-new.md`]: note("fix", "* Fixed a hang.\n") });
const edits = (...files: string[]) => Object.fromEntries(files.map((file) => [file, "// new\n"]));

/** The rule's findings for a change, in which null deletes a file. */
async function findingsFor(change: Record<string, string | null>, base: Record<string, string> = BASE) {
  const workspace = scratch(base);
  const commit = workspace.commit();
  for (const [file, content] of Object.entries(change)) {
    if (content === null) fs.rmSync(workspace.path(file));
    else workspace.write({ [file]: content });
  }
  return (await workspace.findings("check", "--base", commit)).filter(({ rule }) => rule === "note-required");
}

const verdicts = async (...args: Parameters<typeof findingsFor>) =>
  (await findingsFor(...args)).map(({ severity, file }) => `${severity} ${file}`);

describe("a note is required", () => {
  test("once for each pack whose queries, libraries or models changed", async () => {
    const change = edits(
      FLOW,
      "java/ql/lib/Other.qll",
      "java/ql/src/Likely Bugs/Café.ql",
      "shared/util/ext/a.model.yml",
    );
    const findings = await findingsFor(change);
    expect(findings.map(({ file }) => file)).toEqual(Object.keys(change).toSpliced(1, 1));
    expect(findings[0]!.message).toMatch(/2 source files of acme\/java-all.*"qlpress new java\/ql\/lib".*"no-change/);
  });

  test("for deleted code, shown at the manifest", async () => {
    expect(await verdicts({ [FLOW]: null })).toEqual(["error java/ql/lib/qlpack.yml"]);
  });

  test("for the files that dataExtensions names, added or deleted", async () => {
    const base = { "ext/qlpack.yml": manifest("acme/models", { dataExtensions: ["**/*.yml"] }), "ext/old.yml": "" };
    expect(await verdicts(edits("ext/http/client.yml"), base)).toEqual(["error ext/http/client.yml"]);
    expect(await verdicts({ "ext/old.yml": null }, base)).toEqual(["error ext/qlpack.yml"]);
    expect(await verdicts(edits("ext/codeql-pack.lock.yml", "ext/other.json"), base)).toEqual([]);
  });

  test("for the src folder of an npm package, and no other", async () => {
    const base = { "package.json": '{"name": "tool", "version": "1.0.0"}', "change-notes/.gitkeep": "" };
    expect(await verdicts(edits("lib/A.qll", "README.md", "src/index.ts"), base)).toEqual(["error src/index.ts"]);
  });

  test("for what config lists, in place of the defaults", async () => {
    const config = 'gate: { label: trivial, paths: ["java/**/*.qls", "**/*.ql"], exclude: ["**/internal"] }';
    const change = edits(FLOW, "java/ql/lib/a.qls", "java/ql/src/experimental/A.ql", "shared/util/internal/A.ql");
    const findings = await findingsFor(change, { ...BASE, "qlpress.yml": config });
    expect(findings.map(({ file }) => file)).toEqual(["java/ql/lib/a.qls", "java/ql/src/experimental/A.ql"]);
    expect(findings[0]!.cure).toContain('"trivial"');
  });

  test("with a command that is safe to paste", async () => {
    const [finding] = await findingsFor(edits("-it's $(x)/A.ql"), { "-it's $(x)/qlpack.yml": manifest("acme/odd") });
    expect(finding!.cure).toContain(String.raw`qlpress new './-it'\''s $(x)'`);
  });
});

describe("no note is required", () => {
  test("for experimental code, tests, unversioned or ignored packs, and other files", async () => {
    const dirs = ["java/ql/src/experimental/deep", "java/ql/test", "java/ql/examples", "java/ql/lib/vendor", "tools"];
    const change = edits(...dirs.map((dir) => `${dir}/A.ql`), "java/ql/src/suite.qls", "java/ql/lib/ext/notes.yml");
    expect(await verdicts(change, { ...BASE, "qlpress.yml": "ignore: ['**/vendor']" })).toEqual([]);
  });

  test("for a pack inside a pack, which the workspace leaves out or the branch deletes", async () => {
    const inner = (dir: string) => ({ [`${dir}/qlpack.yml`]: "name: inner\n", [`${dir}/A.ql`]: "// old\n" });
    const base = { "codeql-workspace.yml": "provide: [qlpack.yml]", "qlpack.yml": manifest("acme/outer") };
    const change = { ...edits("kept/A.ql"), "gone/A.ql": null, "gone/qlpack.yml": null };
    expect(await verdicts(change, { ...base, ...inner("kept"), ...inner("gone") })).toEqual([]);
  });

  test("on a release, even one that brings code with it", async () => {
    const workspace = scratch(BASE);
    const base = workspace.commit();
    await workspace.write(edits(FLOW, "shared/util/A.qll")).run("release");
    expect(await workspace.findings("check", "--base", base)).toEqual([]);
  });
});

test("a release into one changelog needs no note, but an edit to that changelog is not a release", async () => {
  const base = { ...BASE, "qlpress.yml": "release: { changelog: NEWS.md }" };
  const bump = { "java/ql/lib/qlpack.yml": manifest("acme/java-all", { version: "9.0.0" }) };
  expect(await verdicts({ ...edits(FLOW, "NEWS.md"), ...bump }, base)).toEqual([]);
  expect(await verdicts(edits(FLOW, "NEWS.md"), base)).toEqual([`error ${FLOW}`]);
  expect(await verdicts({ ...edits(FLOW), ...bump }, base)).toEqual([`error ${FLOW}`]);
});

describe("what counts as the note", () => {
  const RENAMED = "java/ql/lib/change-notes/2025-02-02-new.md";

  test.each([
    ["is renamed", { [OLD_NOTE]: null, [RENAMED]: note() }],
    ["is renamed and saved on Windows", { [OLD_NOTE]: null, [RENAMED]: `\uFEFF${note().replaceAll("\n", "\r\n")}` }],
    ["moves to another pack", { [OLD_NOTE]: null, [OLD_NOTE.replace("lib", "src")]: note() }],
    ["only gets a blank line", { [OLD_NOTE]: `${note()}\n` }],
    ["gets an AGENTS.md beside it", { "java/ql/lib/change-notes/AGENTS.md": "# Writing notes\n" }],
    ["gets an ignored note beside it", { [RENAMED]: note("feature"), "qlpress.yml": `ignore: [${RENAMED}]` }],
  ])("is not an old one that %s", async (_, change) => {
    expect(await verdicts({ ...edits(FLOW), ...change })).toEqual([`error ${FLOW}`]);
  });

  test("is one that is edited, or misnamed, or in a pack that depends on this one through another", async () => {
    expect(await verdicts({ ...edits(FLOW), [OLD_NOTE]: note("feature") })).toEqual([]);
    expect(await verdicts({ ...edits(FLOW), "java/ql/lib/change-notes/flow": note() })).toEqual([]);
    expect(await verdicts({ ...edits("shared/util/A.qll"), ...noteIn("java/ql/src") })).toEqual([]);
  });

  test("is not one in a pack that this one depends on", async () => {
    const change = { ...edits(FLOW, "java/ql/src/A.ql"), ...noteIn("java/ql/lib") };
    expect(await verdicts(change)).toEqual(["warning java/ql/src/A.ql"]);
  });

  test("is not a deleted note, a README, a dotfile, or a correction to an old release", async () => {
    const released = ["java/ql/lib/CHANGELOG.md", "java/ql/lib/change-notes/released/1.0.0.md"];
    const base = { ...BASE, ...Object.fromEntries(released.map((file) => [file, "## 1.0.0\n"])) };
    const others = edits("java/ql/lib/change-notes/README.md", "java/ql/lib/change-notes/.gitkeep", ...released);
    expect(await verdicts({ ...edits(FLOW), ...others, [OLD_NOTE]: null }, base)).toEqual([`error ${FLOW}`]);
  });
});

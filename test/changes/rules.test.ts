import { describe, expect, test } from "vitest";
import { changesLinter } from "../../src/changes/linter.js";
import { manifest, note } from "../support/packs.js";
import { describeRules } from "../support/rule-examples.js";
import { branch, edit, findingsOf, query, type Edits } from "./support.js";

describeRules("changes", "Rules for changes to the code", changesLinter.rules);

const FILE = "lib/Calls.qll";
const NOTE = "lib/change-notes/2025-01-01-calls.md";
const CALLEE = "int getCallee() { none() }";
const calls = (members: string) => `/** A call. */\nclass Call extends int {\n${members}\n}\n`;
const BASE = { [FILE]: calls(`/** Gets the callee. */ ${CALLEE}`), "src/Dead.ql": query("toy/dead-store") };
const REMOVED = { [FILE]: calls("") };
const DEPRECATED = { [FILE]: calls(`deprecated ${CALLEE}`) };

describe("note-understated", () => {
  const understated = (...args: Parameters<typeof branch>) => findingsOf("note-understated", branch(...args));

  test.each<[string, Edits, string | undefined]>([
    ["a removal with a deprecation's note", { ...REMOVED, [NOTE]: note("deprecated") }, NOTE],
    ["a deprecation with a fix's note", { ...DEPRECATED, [NOTE]: note("fix") }, NOTE],
    ["a removal with no note", REMOVED, FILE],
    ["a deleted file with no note", { [FILE]: null }, "lib/qlpack.yml"],
    [
      "a removal that only another pack's note tells",
      { ...REMOVED, "src/change-notes/2025-01-01-a.md": note("breaking") },
      FILE,
    ],
    ["a removed query", { "src/Dead.ql": null }, "src/qlpack.yml"],
    ["a deprecation with its note", { ...DEPRECATED, [NOTE]: note("deprecated") }, undefined],
    ["a deprecation with a higher note", { ...DEPRECATED, [NOTE]: note("breaking") }, undefined],
    ["an addition", { [FILE]: calls(`${CALLEE}\nint getName() { none() }`), [NOTE]: note("fix") }, undefined],
    ["a note whose category is already an error", { ...REMOVED, [NOTE]: note("braking") }, undefined],
    ["a file that needs no note", { ...REMOVED, "qlpress.yml": `gate:\n  exclude: [${FILE}]\n` }, undefined],
    ["a pack with no version", { ...REMOVED, "lib/qlpack.yml": "name: acme/toy-all\nlibrary: true\n" }, undefined],
  ])("%s", async (_title, edits, file) => {
    expect((await understated(BASE, edits)).map((finding) => finding.file)).toEqual(file ? [file] : []);
  });

  test("is silent about a name that its QLDoc marks as internal, which diff still lists", async () => {
    const workspace = branch({ [FILE]: calls(`/** INTERNAL: Do not use. */ ${CALLEE}`) }, REMOVED);
    expect(await findingsOf("note-understated", workspace)).toEqual([]);
    expect((await workspace.run("diff", "--base", "main")).stdout).toMatch(/getCallee[^]*marks it as internal/);
  });

  test("reports a name that a public file exports from one that is marked as internal", async () => {
    const impl = (members: string) => ({
      "lib/internal/Impl.qll": `/** INTERNAL: Do not use. */\n\n${calls(members)}`,
    });
    expect(await understated({ [FILE]: "import internal.Impl", ...impl(CALLEE) }, impl(""))).toHaveLength(1);
  });

  test("is silent about a pack that is still before its first version", async () => {
    const base = { ...BASE, "lib/qlpack.yml": manifest("acme/toy-all", { version: "0.0.1-dev", library: true }) };
    expect(await understated(base, REMOVED)).toEqual([]);
  });

  test("applies where a label waives the note", async () => {
    const workspace = branch(BASE, REMOVED);
    expect(await findingsOf("note-understated", workspace, "--label", "no-change-note-required")).toHaveLength(1);
  });

  test("counts a note in the one folder that all packs share", async () => {
    const base = { ...BASE, "qlpress.yml": "notes:\n  folder: notes\n" };
    expect(await understated(base, { ...REMOVED, "notes/2025-01-01-a.md": note("breaking") })).toEqual([]);
    expect(await understated(base, { ...REMOVED, "notes/2025-01-01-a.md": note("fix") })).toHaveLength(1);
  });

  test("is silent about a name that was never released", async () => {
    const record = { "lib/codeql-pack.release.yml": "lastReleaseVersion: 1.0.0\n" };
    const workspace = branch({ ...BASE, ...record }, { [FILE]: calls(`${CALLEE}\nint getName() { none() }`) });
    workspace.commit();
    expect(await findingsOf("note-understated", edit(workspace, { [FILE]: calls(CALLEE) }))).toEqual([]);
    expect(await findingsOf("note-understated", edit(workspace, REMOVED))).toMatchObject([
      { problem: expect.stringContaining("removes `Call.getCallee/0` in") },
    ]);
  });
});

describe("note-unknown-name", () => {
  test.each([
    ["`Call.getCalee`", "Call.getCallee"],
    ["`Call.getCalee()`", "Call.getCallee()"],
    ["`Clal.getCallee/0`", "Call.getCallee/0"],
    ["`getcallEe`", "getCallee"],
    ["`toy/dead-stroe`", "toy/dead-store"],
    ["`Call.getCallee`, `toy/dead-store`", undefined],
    ["`Runtime.getCalee`", undefined],
    ["`java.lang.Class`, `net/http`, `calls`", undefined],
    ["`getCaller`, which a model names", undefined],
  ])("%s", async (text, meant) => {
    const base = { ...BASE, "lib/Models.qll": 'private string model() { result = "getCaller" }\n' };
    const found = await findingsOf("note-unknown-name", branch(base, { [NOTE]: note("feature", `* See ${text}.\n`) }));
    expect(found).toMatchObject(meant ? [{ file: NOTE, line: 4, column: 7, cure: `Did you mean \`${meant}\`?` }] : []);
  });

  test("a name that the branch removed is known", async () => {
    const edits = { ...REMOVED, [NOTE]: note("breaking", "* Removed `Call.getCallee`.\n") };
    expect(await findingsOf("note-unknown-name", branch(BASE, edits))).toEqual([]);
  });

  test("a name by itself may be in a pack that is missing", async () => {
    const base = {
      ...BASE,
      "lib/qlpack.yml": manifest("acme/toy-all", { library: true, dependencies: { "acme/gone": "*" } }),
    };
    const edits = { [NOTE]: note("feature", "* See `getCalee`.\n") };
    expect(await findingsOf("note-unknown-name", branch(base, edits))).toEqual([]);
  });
});

describe("qldoc-missing", () => {
  test.each<[string, Edits, string[]]>([
    ["a new class and its member", { "lib/New.qll": "class A extends int { int b() { none() } }" }, ["A", "A.b"]],
    [
      "a private or internal name",
      { "lib/New.qll": "private class A extends int { }", "lib/internal/B.qll": "class B extends int { }" },
      [],
    ],
    ["an override", { "lib/New.qll": `import Calls\n/** A. */ class A extends Call { override ${CALLEE} }` }, []],
    ["an alias", { "lib/New.qll": "import Calls\nclass A = Call;" }, []],
    [
      "what a signature asks for",
      {
        "lib/New.qll":
          "/** S. */ signature module S { /** P. */ predicate p(); }\n/** M. */ module M implements S { predicate p() { none() } }",
      },
      [],
    ],
    ["a declaration that only moved", { [FILE]: "import New", "lib/New.qll": BASE[FILE] }, []],
  ])("%s", async (_title, edits, names) => {
    const found = await findingsOf("qldoc-missing", branch(BASE, edits));
    expect(found.map(({ problem }) => /`(.*)`/.exec(problem)?.[1])).toEqual(names);
  });
});

describe("release", () => {
  const RELEASED = { ...BASE, "lib/codeql-pack.release.yml": "lastReleaseVersion: 1.0.0\n" };
  const warningsOf = async (workspace: ReturnType<typeof branch>) => {
    workspace.commit();
    const { status, stdout } = await workspace.run("release", "--dry-run", "--format", "json");
    expect(status).toBe(0);
    return JSON.parse(stdout).findings.filter(({ rule }) => rule === "note-understated");
  };

  test("warns of a pack that has changed more than its notes say", async () => {
    expect(await warningsOf(branch(RELEASED, { ...REMOVED, [NOTE]: note("fix") }))).toMatchObject([
      { file: "lib/qlpack.yml", severity: "warning", problem: expect.stringContaining("removes `Call.getCallee/0`") },
    ]);
  });

  test("finds the last release of a pack after another pack was released", async () => {
    const record = "src/codeql-pack.release.yml";
    const workspace = branch({ ...RELEASED, [record]: "lastReleaseVersion: 0.9.0\n" }, REMOVED);
    workspace.commit();
    workspace.write({ [record]: "lastReleaseVersion: 1.0.0\n", [NOTE]: note("fix") });
    expect(await warningsOf(workspace)).toMatchObject([{ file: "lib/qlpack.yml" }]);
  });

  test.each([
    ["holds the release", { "lib/codeql-pack.release.yml": "lastReleaseVersion: 2.0.0\n" }, 0],
    ["only joins the releases of other packs", {}, 1],
  ])("finds the last release where a merge commit %s", async (_title, inMerge, warnings) => {
    const records = ["src", "more"].map((dir) => `${dir}/codeql-pack.release.yml`);
    const more = { "more/qlpack.yml": manifest("acme/more") };
    const before = Object.fromEntries(records.map((record) => [record, "lastReleaseVersion: 0.9.0\n"]));
    const workspace = branch({ ...RELEASED, ...more, ...before }, REMOVED);
    for (const [index, record] of records.entries()) {
      workspace.git("checkout", "--quiet", "-b", `side-${index}`, "main");
      workspace.write({ [record]: "lastReleaseVersion: 1.0.0\n" });
      workspace.commit();
    }
    workspace.git("merge", "--no-commit", "side-0");
    workspace.write(inMerge);
    workspace.commit();
    workspace.write({ [NOTE]: note("fix") });
    expect(await warningsOf(workspace)).toHaveLength(warnings);
  });

  test.each<[string, Record<string, string>, Edits]>([
    ["the notes say enough", RELEASED, { [NOTE]: note("breaking") }],
    ["git cannot tell when the last release was", BASE, { [NOTE]: note("fix") }],
    ["the rule is off", RELEASED, { [NOTE]: note("fix"), "qlpress.yml": "rules:\n  note-understated: off\n" }],
    ["the feature is disabled", RELEASED, { [NOTE]: note("fix"), "qlpress.yml": "disable: [changes]\n" }],
  ])("is silent where %s", async (_title, base, edits) => {
    expect(await warningsOf(branch(base, { ...REMOVED, ...edits }))).toEqual([]);
  });
});

import { describe, expect, test } from "vitest";
import { diff } from "../../src/changes/diff.js";
import { scratch } from "../support/scratch.js";
import { branch, changesOf, edit, query } from "./support.js";

const FILE = "lib/Flow.qll";
const predicates = (...names: string[]) => names.map((name) => `predicate ${name}() { none() }\n`).join("");
const renamed = () =>
  branch({ [FILE]: predicates("old") }, { [FILE]: predicates("fresh"), "src/A.ql": query("toy/a") });

describe("diff prints", () => {
  test("text, with exit status 0", async () => {
    const { status, stdout } = await renamed().run("diff", "--base", "main");
    expect(status).toBe(0);
    expect(stdout).toMatchInlineSnapshot(`
      "acme/toy-all: 2 changes, 1 breaking
        removed    predicate old/0  lib/Flow.qll:1
                   It was not deprecated first.
        added      predicate fresh/0  lib/Flow.qll:1

      acme/toy-queries: 1 change
        added      query toy/a  src/A.ql:4
                   Its name is \`Query toy/a\`.
      "
    `);
  });

  test("Markdown", async () => {
    expect((await renamed().run("diff", "--base", "main", "--format", "markdown")).stdout).toMatchInlineSnapshot(`
      "## \`acme/toy-all\`

      * **Breaking.** Removed the predicate \`old/0\`.
      * Added the predicate \`fresh/0\`.

      ## \`acme/toy-queries\`

      * Added the query \`toy/a\`. Its name is \`Query toy/a\`.
      "
    `);
  });

  test("a sentence where nothing changed", async () => {
    expect((await branch({}, {}).run("diff", "--base", "main")).stdout).toMatch(/^No public name/);
  });

  test("a query's metadata as text, whatever it holds", async () => {
    const workspace = branch({}, { "src/A.ql": query("toy/a", { name: "\x1b[2J<img src=x> `a`" }) });
    workspace.env = { GITHUB_STEP_SUMMARY: workspace.path("../summary.md") };
    expect((await workspace.run("check", "--base", "main")).stdout).not.toContain("\x1b");
    expect(workspace.read("../summary.md")).toMatch(/<code>[^<]*&lt;img src=x&gt; `a`<\/code>/);
    const { stdout } = await workspace.run("diff", "--base", "main", "--format", "markdown");
    expect(stdout).toMatch(/`` \S*<img src=x> `a` ``/);
  });
});

describe("diff compares", () => {
  test("one pack, by name or folder, also in the API", async () => {
    const workspace = renamed();
    expect(await changesOf(workspace, "acme/toy-queries")).toEqual(["newQuery: added toy/a"]);
    const { changes } = await diff({ cwd: workspace.root, pack: "lib", base: "main" });
    expect(changes.map(({ name }) => name)).toEqual(["old/0", "fresh/0"]);
  });

  test("a pack that was deleted", async () => {
    const workspace = branch({ [FILE]: predicates("old") }, { [FILE]: null, "lib/qlpack.yml": null });
    expect(await changesOf(workspace, "acme/toy-all")).toEqual(["breaking: removed Flow"]);
  });

  test("two commits, and leaves the working tree alone", async () => {
    const workspace = renamed();
    workspace.git("switch", "--quiet", "--create", "topic");
    workspace.commit();
    const tree = edit(workspace, { [FILE]: predicates("uncommitted") }).tree();
    expect(await changesOf(workspace, "lib", "--head", "topic")).toEqual([
      "breaking: removed old/0",
      "feature: added fresh/0",
    ]);
    expect(workspace.tree()).toEqual(tree);
  });

  test("the working tree with the commit where the branch left the base", async () => {
    const workspace = branch({ [FILE]: predicates("old") }, { [FILE]: predicates("old", "theirs") });
    workspace.commit();
    workspace.git("switch", "--quiet", "--create", "topic", "main~");
    expect(await changesOf(edit(workspace, { [FILE]: predicates("old", "mine") }))).toEqual(["feature: added mine/0"]);
  });
});

describe("diff exits with 2", () => {
  test.each([
    [["--base", "nowhere"], /"nowhere" is not a branch, tag or commit/],
    [["--base", "main", "--head", "nowhere"], /"nowhere" is not a branch.*--head/],
    [["--head", "main"], /--head needs --base/],
    [["acme/toy-al", "--base", "main"], /Did you mean "acme\/toy-all"/],
  ])("for %j", async (args, message) => {
    expect(await renamed().run("diff", ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });

  test("in a clone that is too shallow", async () => {
    const origin = renamed();
    const base = origin.git("rev-parse", "HEAD");
    origin.commit();
    const clone = scratch();
    clone.git("clone", "--quiet", "--depth=1", `file://${origin.root}`, ".");
    const stderr = expect.stringContaining("fetch-depth: 0");
    expect(await clone.run("diff", "--base", base)).toMatchObject({ status: 2, stderr });
  });
});

import fs from "node:fs";
import { expect, test } from "vitest";
import { manifest } from "../support/packs.js";
import { scratch, type Scratch } from "../support/scratch.js";
import { down, hash, history, SCHEMA, script, up, version, withCrlf, without } from "./history.js";

const SKELETON = "description: <INSERT DESCRIPTION HERE>\ncompatibility: full|backwards|partial|breaking\n";

/** A workspace with `base` on main, and `edits` in its working tree. */
function branch(base: Record<string, string>, edits: Record<string, string | Buffer> = {}) {
  const workspace = scratch(base);
  workspace.commit();
  return workspace.write(edits);
}

const prepare = (workspace: Scratch, ...args: string[]) => workspace.run("schema", "prepare", "--lang", "go", ...args);
const skeletons = (from: number, to: number) => ({
  ...script(up(from), from, to, SKELETON),
  ...script(down(to), to, from, SKELETON),
});

test("makes both scripts, in folders named as git hashes the schemas", async () => {
  const workspace = branch(history(1, 2), { [SCHEMA]: version(3) });
  const { status, stdout } = await prepare(workspace);
  expect(status).toBe(0);
  expect(workspace.tree()).toEqual({ ...history(1, 2), [SCHEMA]: version(3), ...skeletons(2, 3) });
  expect(stdout).toContain(`Fill in go/ql/lib/upgrades/${workspace.git("rev-parse", `main:${SCHEMA}`)}/upgrade.`);
  expect(stdout).toContain(`Fill in go/downgrades/${workspace.git("hash-object", SCHEMA)}/upgrade.`);
});

test("a pack need not have a ql folder above it", async () => {
  const moved = (files: Record<string, string>) =>
    Object.fromEntries(Object.entries(files).map(([file, text]) => [file.replace("ql/lib", "lib"), text]));
  const workspace = branch(moved(history(1)), moved({ [SCHEMA]: version(2) }));
  await prepare(workspace);
  expect(workspace.tree()).toEqual(moved({ ...history(1), [SCHEMA]: version(2), ...skeletons(1, 2) }));
});

test("lists what changed, and a dry run does no more", async () => {
  const workspace = branch(
    { ...history(1), [SCHEMA]: "a(int x: @x) b(int x: @x, int y: @y) c(int x: @x)" },
    { [SCHEMA]: "a(int z: @z) b(int y: @y, int x: @x) d(int x: @x)" },
  );
  const before = workspace.tree();
  const [changes, actions] = (await prepare(workspace, "--dry-run")).stdout.split("\n\n");
  expect(changes?.split("\n")).toEqual([
    `${SCHEMA} has changed since main:`,
    "  changed table a",
    "            - int x: @x",
    "            + int z: @z",
    "  changed table b",
    "            the columns have a new order",
    "  removed table c",
    "  added   table d",
  ]);
  expect(actions?.match(/^write /gm)).toHaveLength(6);
  expect(workspace.tree()).toEqual(before);
});

test("makes scripts for a change to a comment", async () => {
  const workspace = branch(history(1), { [SCHEMA]: Buffer.from(`// Caf\xe9\n${version(1)}`, "latin1") });
  expect((await prepare(workspace)).stdout).toContain("no table or type has");
  const copy = `go/downgrades/${workspace.git("hash-object", SCHEMA)}/old.dbscheme`;
  expect(workspace.tree("latin1")[copy]).toBe(`// Caf\xe9\n${version(1)}`);
});

test("gives the same scripts in a checkout with CRLF", async () => {
  const workspace = branch(history(1, 2), withCrlf(history(1, 2)));
  expect((await prepare(workspace)).stdout).toBe(`${SCHEMA} is unchanged since main. No scripts are needed.\n`);
  await prepare(workspace.write(withCrlf({ [SCHEMA]: version(3) })));
  expect(workspace.tree()).toMatchObject(skeletons(2, 3));
});

test.each([[[1, 2]], [[1, 2, 3]]])("leaves the scripts of the versions %j as they are", async (versions) => {
  const workspace = branch(history(1), history(...versions));
  expect((await prepare(workspace)).stdout).toContain("already there");
  expect(workspace.tree()).toEqual(history(...versions));
});

test("carries filled-in scripts over to a schema that was edited again", async () => {
  const workspace = branch(history(1, 2), {
    ...history(1, 2, 3),
    [`${down(3)}/a.ql`]: "select 1",
    [SCHEMA]: version(4),
  });
  expect((await prepare(workspace)).stdout).toContain(`Kept ${down(4)}/upgrade.properties`);
  expect(workspace.tree()).toEqual({ ...history(1, 2, 4), [`${down(4)}/a.ql`]: "select 1" });
  expect(fs.existsSync(workspace.path(down(3)))).toBe(false);
});

test("keeps properties that were written before the copies", async () => {
  const workspace = branch(history(1), without(history(1, 2), `${up(1)}/old`, `${up(1)}/go`, `${down(2)}/old`));
  await prepare(workspace);
  expect(workspace.tree()).toEqual(history(1, 2));
});

test.each([
  ["a return to an earlier version", history(1, 2), { [SCHEMA]: version(1) }, "Add a comment"],
  ["a base that later scripts follow", history(1), { ...history(1, 2, 3), [SCHEMA]: version(4) }, "--prev-hash"],
])("refuses %s", async (_, base, edits, cure) => {
  const workspace = branch(base, edits);
  expect(await prepare(workspace)).toMatchObject({ status: 1, stderr: expect.stringContaining(cure) });
  expect(workspace.tree()).toEqual({ ...base, ...edits });
});

test("starts from where the branch left its base, unless a commit is named", async () => {
  const workspace = branch(history(1));
  workspace.git("switch", "--quiet", "--create", "later");
  workspace.write(history(1, 2)).commit();
  workspace.git("update-ref", "refs/remotes/origin/main", "HEAD");
  workspace.git("switch", "--quiet", "main");
  expect((await prepare(workspace)).stdout).toContain("unchanged since origin/main");
  await prepare(workspace.write({ [SCHEMA]: version(3) }), "--prev-hash", "origin/main");
  expect(workspace.tree()).toMatchObject(skeletons(2, 3));
});

test("needs no scripts for a new schema", async () => {
  const workspace = branch({ "README.md": "" }, history(1));
  expect(await prepare(workspace)).toMatchObject({ status: 0, stdout: expect.stringContaining("is new") });
});

test("makes the pack of downgrades in a repository of one language", async () => {
  const pack = manifest("acme/go-all", { dbscheme: "go.dbscheme", upgrades: "upgrades" });
  const workspace = branch(
    { "ql/lib/qlpack.yml": pack, "ql/lib/go.dbscheme": version(1) },
    { "ql/lib/go.dbscheme": version(2) },
  );
  await prepare(workspace);
  expect(workspace.tree()).toMatchObject({
    "downgrades/qlpack.yml": "name: acme/go-downgrades\nlibrary: true\ndowngrades: .\n",
    [`downgrades/${hash(version(2))}/go.dbscheme`]: version(1),
  });
});

const OTHER_PACKS = Object.fromEntries(
  ["a/nim", "b/nim", "ruby"].map((dir) => [`${dir}/ql/lib/qlpack.yml`, "dbscheme: s.dbscheme\nupgrades: upgrades\n"]),
);

test.each(["golang", "acme/go-all", "go/ql/lib"])("takes %s for the language", async (name) => {
  const { stdout } = await prepare(branch({ ...history(1), ...OTHER_PACKS }), "--lang", name);
  expect(stdout).toContain(`${SCHEMA} is unchanged`);
});

test.each([
  [["--lang", "cobol"], "The known languages are nim, go and ruby."],
  [["--lang", "rubby"], 'Did you mean "ruby"?'],
  [["--lang", "nim"], "a/nim/ql/lib or b/nim/ql/lib"],
  [["--prev-hash", "nowhere"], '"nowhere" is not a branch, tag or commit'],
  [["--prev-hash=--all"], '"--all" is not a branch'],
])("explains %j", async (args, words) => {
  const result = await prepare(branch({ ...history(1), ...OTHER_PACKS }), ...args);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});

test("explains a broken manifest, no repository, and no base branch", async () => {
  const broken = await prepare(scratch({ "go/ql/lib/qlpack.yml": "dbscheme: [\n" }));
  expect(broken).toMatchObject({ status: 1, stderr: expect.stringContaining("go/ql/lib/qlpack.yml:1") });
  const workspace = scratch(history(1));
  expect(await prepare(workspace)).toMatchObject({ status: 2, stderr: expect.stringContaining("comes from git") });
  workspace.commit();
  workspace.git("branch", "--move", "topic");
  expect(await prepare(workspace)).toMatchObject({ status: 2, stderr: expect.stringContaining("--prev-hash") });
});

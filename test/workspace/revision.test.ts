import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { attempt } from "../../src/text/input-fault.js";
import { LIMITS } from "../../src/text/limits.js";
import { changeSince, readChange } from "../../src/workspace/change.js";
import { openRevision } from "../../src/workspace/revision.js";
import { openWorkspace, type Workspace } from "../../src/workspace/workspace.js";
import { scratch } from "../support/scratch.js";

/** All that can be learned from a workspace about some paths. */
async function view(workspace: Workspace, paths: string[]) {
  const { files, config } = workspace;
  return {
    config,
    packs: (await workspace.packs()).map(({ dir, version }) => [dir, version]),
    paths: paths.map((file) => [
      file,
      files.kind(file),
      files.entries(file),
      file.includes("link") ? [] : workspace.list(file),
      attempt(() => files.read(file, LIMITS.note).text),
    ]),
  };
}

/** A repository whose workspace is in `ql/`, with what that looked like at its first commit, before many changes. */
async function history() {
  const repository = scratch({
    "private.txt": "outside",
    "ql/qlpress.yml": "ignore: [vendor]\n",
    "ql/codeql-workspace.yml": "provide: ['*/qlpack.yml']\n",
    "ql/a/qlpack.yml": "version: 1.0.0\n",
    "ql/a/same.txt": "same",
    "ql/a/wide.txt": Buffer.from("\uFEFFcafé\r\n", "utf16le"),
    "ql/a/large.txt": "x".repeat(LIMITS.note.bytes + 1),
    "ql/gone/qlpack.yml": "version: 3.0.0\n",
    "ql/vendor/qlpack.yml": "",
    "ql/was-file": "file",
    "ql/was-folder/inner": "inner",
    "ql/was-plain/own": "own",
  });
  const links = { "link-in": "a/wide.txt", "link-out": "../private.txt", "link-loop": "link-loop", "link-dir": "gone" };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, repository.path(`ql/${name}`));
  const first = repository.commit();
  const paths = [
    ...[".", "a", "a/same.txt", "a/wide.txt", "a/large.txt", "gone", "gone/qlpack.yml", "new", "new/qlpack.yml"],
    ...["was-file", "was-file/inner", "was-folder", "was-folder/inner", "was-plain", "was-plain/private.txt"],
    ...[...Object.keys(links), "link-dir/qlpack.yml"],
  ];
  const open = () => openWorkspace(repository.path("ql"));
  const expected = await view(await open(), paths);

  repository.git("rm", "-rq", "ql/gone", "ql/was-file", "ql/was-folder", "ql/was-plain", "ql/link-in");
  fs.symlinkSync("..", repository.path("ql/was-plain"));
  repository.write({
    "ql/qlpress.yml": "",
    "ql/a/qlpack.yml": "version: 2.0.0\n",
    "ql/a/wide.txt": "new",
    "ql/a/large.txt": "small",
    "ql/new/qlpack.yml": "",
    "ql/was-file/inner": "",
    "ql/was-folder": "",
  });
  return { repository, first, paths, expected, open };
}

describe("a commit reads as its checkout did", () => {
  test("when it is opened by itself", async () => {
    const { first, paths, expected, open } = await history();
    expect(await view(await openRevision(await open(), first), paths)).toEqual(expected);
  });

  test("when it is the base of the working tree", async () => {
    const { first, paths, expected, open } = await history();
    const change = await readChange(await open(), { base: first });
    expect(await view(await change.openBase(), paths)).toEqual(expected);
  });

  test("when it is the base of another commit", async () => {
    const { repository, first, paths, expected, open } = await history();
    const second = repository.commit();
    repository.write({ "ql/a/same.txt": "edited since" });
    const change = await changeSince(await openRevision(await open(), second), { name: "first", commit: first });
    expect(await view(await change.openBase(), paths)).toEqual(expected);
  });
});

test("revisions share a file that is the same in both", async () => {
  const { first, open } = await history();
  const workspace = await open();
  const { before } = await readChange(workspace, { base: first });
  expect(before.read("a/same.txt", LIMITS.note)).toBe(workspace.files.read("a/same.txt", LIMITS.note));
  expect(before.contentId("a/wide.txt")).not.toBe(workspace.files.contentId("a/wide.txt"));
});

test("a commit whose config cannot be read gets today's", async () => {
  const repository = scratch({ "qlpress.yml": "ignor: [a]\n" });
  const commit = repository.commit();
  const workspace = await repository.write({ "qlpress.yml": "ignore: [a]\n" }).open();
  expect((await openRevision(workspace, commit)).config).toEqual({ ignore: ["a"] });
});

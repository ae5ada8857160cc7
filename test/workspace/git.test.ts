import fs from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { openWorkspace } from "../../src/workspace/workspace.js";
import { scratch } from "../support/scratch.js";

afterEach(() => void vi.unstubAllEnvs());

function repository(more = {}) {
  const workspace = scratch({ ".gitignore": "build\n", "ws/qlpress.yml": "", "ws/a/qlpack.yml": "", ...more });
  workspace.commit();
  return workspace.write({ "ws/build/qlpack.yml": "" });
}
const packDirs = async (workspace) => (await (await openWorkspace(workspace.path("ws"))).packs()).map(({ dir }) => dir);

test.each([
  ["dubious ownership", () => vi.stubEnv("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1")],
  ["bad config", (workspace) => workspace.write({ ".git/config": "[core" })],
  ["index file", (workspace) => workspace.write({ ".git/index": "torn" })],
  ["not a git repository", (workspace) => workspace.write({ ".git/HEAD": "" })],
])("git's refusal is shown: %s", async (words, damage) => {
  for (const more of [{}, { "ws/codeql-workspace.yml": "" }]) {
    vi.unstubAllEnvs();
    const workspace = repository(more);
    damage(workspace);
    await expect(packDirs(workspace)).rejects.toThrow(words);
  }
});

test.each([
  { GIT_DIR: ".git", GIT_INDEX_FILE: ".git/index", GIT_PREFIX: "ws/" },
  { GIT_DIR: "/elsewhere/.git", GIT_WORK_TREE: "/elsewhere" },
  { GIT_ICASE_PATHSPECS: "1" },
])("what a hook inherits changes nothing: %o", async (variables) => {
  const workspace = repository();
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  expect(await packDirs(workspace)).toEqual(["a"]);
});

test("GIT_DIR and GIT_WORK_TREE name the repository of a working tree with no .git", async () => {
  const workspace = repository();
  fs.renameSync(workspace.path(".git"), workspace.path("../store"));
  vi.stubEnv("GIT_DIR", workspace.path("../store"));
  vi.stubEnv("GIT_WORK_TREE", workspace.root);
  expect(await packDirs(workspace)).toEqual(["a"]);
});

test("without git, files can still be listed, but a release can ask for git first", async () => {
  const workspace = repository();
  vi.stubEnv("PATH", workspace.outside);
  const opened = await openWorkspace(workspace.path("ws"));
  expect(opened.list()).toContain("a/qlpack.yml");
  expect(() => opened.git.expectUsable()).toThrow("Install git");
});

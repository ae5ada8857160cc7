import { execFile, execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import semver from "semver";
import { describe, expect, test } from "vitest";
import { runAction } from "./support/action-runner.js";
import { JAVA_PACKS, note } from "./support/packs.js";
import { PROJECT, scratch } from "./support/scratch.js";

const run = promisify(execFile);
const BAD_NOTE = { "java/ql/lib/change-notes/2025-01-01-a.md": note("bug") };

/** A repository with the sources as they are now, and nothing installed or built. */
function freshSources() {
  const list = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  const files = execFileSync("git", list, { cwd: PROJECT, encoding: "utf8" }).split("\0");
  const present = files.filter((file) => fs.lstatSync(path.join(PROJECT, file), { throwIfNoEntry: false })?.isFile());
  const sources = scratch(Object.fromEntries(present.map((file) => [file, fs.readFileSync(path.join(PROJECT, file))])));
  sources.commit();
  return sources;
}

test("every locked package runs on the oldest Node.js that qlpress supports", () => {
  const { packages } = JSON.parse(fs.readFileSync(path.join(PROJECT, "package-lock.json"), "utf8"));
  const oldest = semver.minVersion(packages[""].engines.node);
  const tooNew = Object.keys(packages).filter((name) => !semver.satisfies(oldest, packages[name].engines?.node ?? "*"));
  expect(tooNew).toEqual([]);
});

// These download packages and take minutes, so only .ci/run asks for them.
describe.runIf(process.env.QLPRESS_TEST_INSTALL)("with the registry", { timeout: 900_000 }, () => {
  test.each([
    ["as pre-commit does it", ["--install-links"]],
    ["with no option", []],
  ])("a global install from a git URL, %s, runs lint and init", async (_, options) => {
    const sources = freshSources();
    const prefix = sources.path("../global");
    const url = `git+${pathToFileURL(sources.root)}`;
    // With an empty cache, as a new user has, npm's steps overlap the most.
    const folders = ["--prefix", prefix, "--cache", sources.path("../npm-cache")];
    const { stderr } = await run("npm", ["install", "--global", ...folders, ...options, url], { cwd: sources.outside });
    expect(stderr).not.toMatch(/EBADENGINE|TAR_ENTRY_ERROR/);

    const workspace = scratch({ ...JAVA_PACKS, ...BAD_NOTE });
    const qlpress = (...args: string[]) => run(path.join(prefix, "bin/qlpress"), args, { cwd: workspace.root });
    const found = expect.stringContaining("note-category");
    await expect(qlpress("lint")).rejects.toMatchObject({ code: 1, stdout: found });
    await qlpress("init");
    const job = { action: workspace.path(".github/actions/qlpress"), inputs: { command: "lint" } };
    expect(await runAction(workspace, job)).toMatchObject({ status: 1, log: found });
    // The command is a bundle, so only the library shows that the dependencies were installed too.
    await run(process.execPath, [path.join(prefix, "lib/node_modules/qlpress/dist/lib/vitepress.js")]);
  });

  test("an action that is only sources builds once, even if its check fails", async () => {
    const workspace = scratch({ ...JAVA_PACKS, ...BAD_NOTE });
    for (const builds of [true, false]) {
      const { status, log, steps } = await runAction(workspace, {
        action: freshSources().root,
        inputs: { command: "lint" },
      });
      expect([status, log, steps.includes("Install qlpress")]).toEqual([
        1,
        expect.stringContaining("note-category"),
        builds,
      ]);
    }
  });

  test("the copy that init makes builds the site, installs once, and leaves the checkout clean", async () => {
    const workspace = scratch();
    fs.cpSync(path.join(PROJECT, "example"), workspace.root, { recursive: true });
    await workspace.run("init", "--pages");
    workspace.commit();
    const job = {
      action: workspace.path(".github/actions/qlpress"),
      inputs: { command: "site", "site-base": "/packs/", "site-url": "https://acme.example.com/packs" },
      env: { QLPRESS_CACHE_DIR: workspace.path("../site-cache") },
    };
    for (const installs of [true, false]) {
      const result = await runAction(workspace, job);
      expect([result, result.steps.includes("Install qlpress")]).toMatchObject([{ status: 0 }, installs]);
      expect(fs.readFileSync(path.join(result.outputs.site, "sitemap.xml"), "utf8")).toContain(
        "acme.example.com/packs/",
      );
    }
    expect(workspace.git("status", "--porcelain")).toBe("");
  });
});

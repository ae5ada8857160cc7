import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import { expect, test } from "vitest";
import { BUILT_CLI, scratch } from "../support/scratch.js";
import { help, query, SAMPLE, SHARED_CACHE, textOf } from "./support.js";

const BUILD = ["site", "build", "--base", "docs"];

function sample(more = {}) {
  return Object.assign(scratch({ ...SAMPLE, ...more }), { env: SHARED_CACHE });
}

test("a build writes only its folder, with every link in place, and the next comes from the cache", async () => {
  const workspace = sample();
  expect(await workspace.run(...BUILD)).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(/^Built \d+ pages in _site/),
  });
  const tree = workspace.tree();
  expect(
    Object.keys(tree)
      .filter((file) => !file.startsWith("_site/"))
      .sort(),
  ).toEqual(Object.keys(SAMPLE).sort());

  const pages = Object.entries(tree).filter(([file]) => file.endsWith(".html"));
  const targets = pages.flatMap(([, html]) => [...html.matchAll(/ (?:href|src)="(\/[^"#?]*)/g)].map(([, url]) => url!));
  const fileOf = (url: string) => url.replace(/^\/docs\//, "_site/").replace(/\/$/, "/index.html");
  expect(targets.length).toBeGreaterThan(100);
  expect(targets.filter((url) => !(fileOf(url) in tree))).toEqual([]);

  workspace.write({ "java/ql/src/Dead.qhelp": help("<p>Edited.</p>") });
  expect((await workspace.run(...BUILD)).stdout).toMatch(/, \d+ from the cache/);
  expect(workspace.read("_site/queries/java/dead.html")).toContain("Edited.");
});

test("each bad source is shown at its line, and the last build stays", async () => {
  const workspace = sample();
  await workspace.run(...BUILD);
  workspace.write({ "java/ql/src/Dead.qhelp": "<qhelp>\n<overview>", "docs/tables.md": "# T\n\n![](gone.png)\n" });
  const before = workspace.tree();
  const { status, stderr } = await workspace.run(...BUILD);
  expect(status).toBe(1);
  expect(stderr).toMatch(/docs\/tables\.md:3:.*Dead\.qhelp:2:.*its sources have 2 errors/s);
  expect(workspace.tree()).toEqual(before);
});

test("with no usable cache folder, text that VitePress would run or insert stays text", async () => {
  const markup = "</script></title><i>{{ 6*7 }} $& ";
  const workspace = scratch({
    "qlpress.yml": `site:\n  title: '_vp-fn_(() => { throw 1 })() ${markup}'\n  description: '">${markup}'\n`,
    ...query("q/A", { id: "java/a", name: `A ${markup}`, description: `">${markup}` }),
    ...query("q/B", { id: "java/b" }),
  });
  workspace.env = { QLPRESS_CACHE_DIR: workspace.path("qlpress.yml/cache") };
  expect(await workspace.run("site", "build")).toMatchObject({ status: 0 });
  for (const file of ["index.html", "404.html", "queries/java/a.html", "queries/java/b.html"]) {
    expect(workspace.read(`_site/${file}`).replace(/="[^"]*"/g, "")).not.toContain("<i>");
  }
  expect(textOf(workspace.read("_site/queries/java/b.html"))).toContain(`A ${markup.trim()}`);
}, 180_000);

test.each([
  [["site", "build", "--out-dir", "."], 2, "holds notes.txt, which qlpress did not write"],
  [["site", "build", "--base", "https://example.com/"], 2, "is not a path to serve a site under"],
  [["site", "build", "--base", "/a/../"], 2, "is not a path to serve a site under"],
  [["site", "preview"], 2, "Run qlpress site build first"],
  [["site", "dev", "--port", "70000"], 2, "up to 65535"],
])("%j is refused, and changes nothing", async (args, status, message) => {
  const workspace = scratch({ "notes.txt": "Mine." });
  expect(await workspace.run(...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(fs.readdirSync(workspace.root)).toEqual(["notes.txt"]);
});

test.each(["SIGINT", "SIGTERM"] as const)("%s leaves nothing in the workspace or the cache", async (signal) => {
  const workspace = scratch(SAMPLE);
  const cache = `${workspace.outside}/cache`;
  const env = { ...process.env, QLPRESS_CACHE_DIR: cache };
  const child = spawn(process.execPath, [BUILT_CLI, "site", "build", "--out-dir", "a/b"], { cwd: workspace.root, env });
  const themeBuilds = () => fs.readdirSync(cache).filter((name) => name.startsWith("shell-"));
  await expect.poll(themeBuilds, { timeout: 60_000 }).toHaveLength(1);
  child.kill(signal);
  expect((await once(child, "exit"))[0]).toBe(128 + os.constants.signals[signal]);
  expect(fs.readdirSync(workspace.root).sort()).toEqual(["csharp", "docs", "java"]);
  expect(themeBuilds()).toEqual([]);
});

test.skipIf(process.platform === "win32")(
  "Ctrl+C while pages are written prints nothing and keeps the last build",
  async () => {
    const workspace = sample();
    await workspace.run(...BUILD);
    for (let index = 0; index < 300; index++)
      workspace.write(query(`java/ql/src/Q${index}`, { id: `java/q${index}`, name: `Zone ${index}` }));
    const before = workspace.tree();
    const env = { ...process.env, ...SHARED_CACHE };
    const child = spawn(process.execPath, [BUILT_CLI, ...BUILD], { cwd: workspace.root, env, detached: true });
    const hasBegun = () =>
      fs.readdirSync(workspace.path("_site"), { recursive: true }).some((file) => /draft.*\.html$/.test(String(file)));
    await expect.poll(hasBegun, { timeout: 60_000, interval: 20 }).toBe(true);
    process.kill(-child.pid!, "SIGINT");
    const [[status], printed] = await Promise.all([once(child, "exit"), child.stderr.toArray()]);
    expect({ status, printed }).toEqual({ status: 130, printed: [] });
    expect(workspace.tree()).toEqual(before);
  },
);

test("the default folder cannot be a link out of the workspace", async () => {
  const workspace = sample();
  fs.mkdirSync(`${workspace.outside}/elsewhere`);
  fs.symlinkSync(`${workspace.outside}/elsewhere`, workspace.path("_site"));
  expect(await workspace.run(...BUILD)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("outside the workspace"),
  });
  expect(fs.readdirSync(`${workspace.outside}/elsewhere`)).toEqual([]);
});

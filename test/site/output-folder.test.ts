import fs from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import type { Draft } from "../../src/site/output/draft.js";
import { replaceOutput } from "../../src/site/output/folder.js";
import { scratch } from "../support/scratch.js";

const writing =
  (...names: string[]) =>
  async (draft: Draft) =>
    names.forEach((name) => draft.write(name, "built"));
const failing = async (draft: Draft) => {
  draft.write("half.html", "built");
  throw new Error("Stopped");
};

test("a build replaces the last one, and keeps what others added, at any depth", async () => {
  const workspace = scratch();
  await replaceOutput(workspace.path("out"), "/", writing("old.html", "a/old.html", "b/c/old.html"));
  workspace.write({ "out/CNAME": "example.com", "out/a/mine.pdf": "", "out/.qlpress-draft-killed/new/a.html": "" });
  await replaceOutput(workspace.path("out"), "/", writing("new.html"));
  expect(fs.readdirSync(workspace.path("out")).sort()).toEqual([".qlpress-site.json", "CNAME", "a", "new.html"]);
  expect(fs.readdirSync(workspace.path("out/a"))).toEqual(["mine.pdf"]);
});

test("a file that is the same is not touched, and one that was edited is written again", async () => {
  const workspace = scratch();
  const build = () => replaceOutput(workspace.path("out"), "/", writing("same.html", "edited.html"));
  await build();
  fs.utimesSync(workspace.path("out/same.html"), 1, 1);
  workspace.write({ "out/edited.html": "BUILT" });
  await build();
  expect([fs.statSync(workspace.path("out/same.html")).mtimeMs, workspace.read("out/edited.html")]).toEqual([
    1000,
    "built",
  ]);
});

test("a folder whose record lists only its top is rebuilt, and loses only what qlpress wrote", async () => {
  const built = JSON.parse(fs.readFileSync(path.join(import.meta.dirname, "fixtures/format-1-site.json"), "utf8"));
  const added = {
    "guides/mine.html": "<h1>Mine</h1>",
    "guides/copy.html": built["guides/index.html"],
    "assets/logo.css": "",
    "files/0123456789ab-mine.png": "mine",
    "pagefind/notes.txt": "",
  };
  const workspace = scratch({ ...built, ...added });
  await replaceOutput(workspace.root, "/", writing("index.html", "guides/index.html"));
  expect(workspace.tree()).toEqual({
    ...added,
    ".qlpress-site.json": expect.stringContaining('"format": 2'),
    "index.html": "built",
    "guides/index.html": "built",
  });
});

test("a failed first build leaves no folder, and a later one changes nothing", async () => {
  const workspace = scratch();
  const folder = workspace.path("a/out");
  await expect(replaceOutput(folder, "/", failing)).rejects.toThrow("Stopped");
  expect(fs.readdirSync(workspace.root)).toEqual([]);
  await replaceOutput(folder, "/", writing("old.html"));
  const before = workspace.tree();
  await expect(replaceOutput(folder, "/", failing)).rejects.toThrow("Stopped");
  expect(workspace.tree()).toEqual(before);
});

test("a swap that fails halfway is undone", async () => {
  const workspace = scratch();
  const folder = workspace.path("out");
  await replaceOutput(folder, "/", writing("a.html", "b.html"));
  const before = workspace.tree();
  const rename = fs.renameSync;
  const spy = vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
    if (String(from).endsWith("c.html")) throw new Error("In use");
    rename(from, to);
  });
  await expect(replaceOutput(folder, "/", writing("c.html")).finally(() => spy.mockRestore())).rejects.toThrow(
    "In use",
  );
  expect(workspace.tree()).toEqual(before);
});

test("of two builds at once, neither takes the other's draft, and the last to finish stays", async () => {
  const workspace = scratch();
  const running = `out/.qlpress-draft-${process.ppid}-x/new/a.html`;
  await replaceOutput(workspace.path("out"), "/", async (draft) => {
    workspace.write({
      [running]: "",
      "out/first.html": "",
      "out/.qlpress-site.json": '{"base":"/","entries":["first.html"]}',
    });
    await writing("last.html")(draft);
  });
  expect(Object.keys(workspace.tree()).sort()).toEqual([running, "out/.qlpress-site.json", "out/last.html"]);
});

test("a build starts again if another has replaced a file that it kept", async () => {
  const workspace = scratch();
  const folder = workspace.path("out");
  await replaceOutput(folder, "/", writing("a.html"));
  let attempts = 0;
  await replaceOutput(folder, "/", async (draft) => {
    draft.write("a.html", "built");
    if (attempts++ === 0) await replaceOutput(folder, "/", async (other) => other.write("a.html", "other"));
  });
  expect(workspace.read("out/a.html")).toBe("built");
});

test("files that qlpress did not write are never replaced", async () => {
  const workspace = scratch({ "theirs/thesis.txt": "years of work" });
  await expect(replaceOutput(workspace.path("theirs"), "/", writing("a.html"))).rejects.toThrow(/holds thesis\.txt/);
  await replaceOutput(workspace.path("out"), "/", writing("a.html"));
  workspace.write({ "out/b.html": "mine" });
  await expect(replaceOutput(workspace.path("out"), "/", writing("b.html"))).rejects.toThrow(/holds b\.html/);
  expect(workspace.tree()).toMatchObject({ "theirs/thesis.txt": "years of work", "out/b.html": "mine" });
});

test("a forged record cannot reach out of its folder", async () => {
  const workspace = scratch({
    "keep.txt": "x",
    "out/.qlpress-site.json": '{"base":"/","entries":["../keep.txt",".."]}',
  });
  await replaceOutput(workspace.path("out"), "/", writing("a.html"));
  expect(workspace.read("keep.txt")).toBe("x");
});

test("a link in the folder is not followed, to delete or to write", async () => {
  const workspace = scratch({
    "elsewhere/keep.txt": "x",
    "out/.qlpress-site.json": '{"format":2,"base":"/","files":["link/keep.txt","../elsewhere/keep.txt"]}',
  });
  fs.symlinkSync(workspace.path("elsewhere"), workspace.path("out/link"), "junction");
  await replaceOutput(workspace.path("out"), "/", writing("a.html"));
  await expect(replaceOutput(workspace.path("out"), "/", writing("link/a.html"))).rejects.toThrow(/holds link,/);
  expect(fs.readdirSync(workspace.path("elsewhere"))).toEqual(["keep.txt"]);
});

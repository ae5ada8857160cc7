import fs from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { replaceOutput } from "../../src/site/output-folder.js";
import { scratch } from "../support/scratch.js";

const writing = (name: string) => async (draft: string) => fs.writeFileSync(path.join(draft, name), "built");
const failing = async (draft: string) => {
  await writing("half.html")(draft);
  throw new Error("Stopped");
};

test("a build replaces the last one, and keeps what others added", async () => {
  const workspace = scratch();
  await replaceOutput(workspace.path("out"), "/", writing("old.html"));
  workspace.write({ "out/CNAME": "example.com", "out/.qlpress-draft-killed/new/a.html": "" });
  await replaceOutput(workspace.path("out"), "/", writing("new.html"));
  expect(Object.keys(workspace.tree()).sort()).toEqual(["out/.qlpress-site.json", "out/CNAME", "out/new.html"]);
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
  await replaceOutput(
    folder,
    "/",
    async (draft) => void (await writing("a.html")(draft), await writing("b.html")(draft)),
  );
  const rename = fs.renameSync;
  const spy = vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
    if (String(from).endsWith("c.html")) throw new Error("In use");
    rename(from, to);
  });
  await expect(replaceOutput(folder, "/", writing("c.html")).finally(() => spy.mockRestore())).rejects.toThrow(
    "In use",
  );
  expect(fs.readdirSync(folder).sort()).toEqual([".qlpress-site.json", "a.html", "b.html"]);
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

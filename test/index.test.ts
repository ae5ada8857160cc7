import { expect, test } from "vitest";
import * as qlpress from "../src/index.js";
import { TWO_PACKS } from "./release/support.js";
import { note } from "./support/packs.js";
import { scratch } from "./support/scratch.js";

const NOTE = "lib/change-notes/2025-03-04-colors.md";

test("the package exports these names, which are a promise", async () => {
  const names = [
    "InputFault",
    "Refusal",
    "UsageError",
    "applyRelease",
    "diff",
    "explainQuery",
    "exportLibrary",
    "lint",
    "listQueries",
    "listSuites",
    "planPostRelease",
    "planRelease",
    "showLibrary",
  ];
  expect(Object.keys(qlpress).sort()).toEqual(names);
  expect(Object.keys(await import("../dist/lib/index.js")).sort()).toEqual(names);
});

test("lint gives findings, and repairs on request", async () => {
  const { root: cwd } = scratch({ ...TWO_PACKS, [NOTE]: note("fix", "* Colour.\n") });
  expect(await qlpress.lint({ cwd, paths: ["lib"], only: ["notes"] })).toMatchObject([
    {
      file: NOTE,
      line: 4,
      column: 3,
      rule: "american-english",
      severity: "error",
      message: expect.stringContaining("Color"),
    },
  ]);
  expect(await qlpress.lint({ cwd, fix: true })).toEqual([]);
  await expect(qlpress.lint({ cwd, paths: ["nowhere"] })).rejects.toThrow(qlpress.UsageError);
});

test("planning changes nothing, and applying does what was planned", async () => {
  const workspace = scratch(TWO_PACKS);
  const plan = await qlpress.planRelease({ cwd: workspace.root, packs: ["acme/lib"] });
  expect([plan.packs[0].newVersion, workspace.tree()]).toEqual(["2.0.0", TWO_PACKS]);
  await qlpress.applyRelease(plan);
  await qlpress.applyRelease(await qlpress.planPostRelease({ cwd: workspace.root }));
  expect(workspace.read("lib/qlpack.yml")).toContain("version: 2.0.1-dev");
});

test("a refusal carries its findings", async () => {
  const planning = qlpress.planRelease({ cwd: scratch({ ...TWO_PACKS, [NOTE]: note("bug") }).root });
  await expect(planning).rejects.toThrow(qlpress.Refusal);
  await expect(planning).rejects.toMatchObject({ findings: [{ file: NOTE, rule: "note-category" }] });
});

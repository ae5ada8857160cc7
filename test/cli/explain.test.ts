import fs from "node:fs";
import { expect, test } from "vitest";
import { ruleUrl } from "../../src/findings/rule-url.js";
import { loadAllRules } from "../../src/lint/features.js";
import { JAVA_PACKS, note } from "../support/packs.js";
import { scratch } from "../support/scratch.js";

const withBadNote = () => scratch({ ...JAVA_PACKS, "java/ql/lib/change-notes/2025-01-01-a.md": note("bug") });

test("the command that a finding names describes its rule", async () => {
  const workspace = withBadNote();
  const [, command] = /See: qlpress (.*)/.exec((await workspace.run("lint")).stdout)!;
  const { status, stdout } = await workspace.run(...command.split(" "));
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^note-category: .*\nError\. .*│ category: /s)]);
});

test("JSON and SARIF give the rule's address", async () => {
  const workspace = withBadNote();
  const [{ url }] = await workspace.findings();
  const { runs } = JSON.parse((await workspace.run("lint", "--format", "sarif")).stdout);
  expect(url).toMatch(/\/docs\/rules\/notes\.md#note-category$/);
  expect(runs[0].tool.driver.rules[runs[0].results[0].ruleIndex].helpUri).toBe(url);
});

test("every rule's address leads to its entry in the manual", async () => {
  for (const { id } of await loadAllRules()) {
    expect(fs.readFileSync(new URL(ruleUrl(id)), "utf8"), id).toContain(`\n## ${id}\n`);
  }
});

test("lists the rules, and suggests one for a misspelled id", async () => {
  expect((await scratch().run("explain")).stdout).toMatch(/^guide-link +\S/m);
  expect(await scratch().run("explain", "guide-lnk")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "guide-link"?'),
  });
});

import path from "node:path";
import { describe, expect, test } from "vitest";
import type { RuleExample, RuleInfo } from "../../src/findings/rule.js";
import { PROJECT, scratch } from "./scratch.js";

/**
 * Runs each rule's examples through the CLI, and holds `docs/rules/<page>.md` to them.
 * After a change to a rule, `npx vitest run --update` writes the page again.
 */
export function describeRules(page: string, title: string, rules: readonly RuleInfo[]) {
  describe.each(rules)("$id", (rule) => {
    test("has an example of a fault", () => expect(rule.examples.some((example) => example.finds)).toBe(true));
    test.each(rule.examples)("$title", (example) => expectExample(rule, example));
  });

  test(`docs/rules/${page}.md shows the examples`, async () => {
    const parts = [`# ${title}`, "<!-- Written from the rules' examples by `npx vitest run --update`. -->"];
    for (const rule of rules) {
      parts.push(`## ${rule.id}`, rule.summary, rule.reason);
      for (const example of rule.examples) parts.push(...(await manualEntry(rule, example)));
    }
    await expect(`${parts.join("\n\n")}\n`).toMatchFileSnapshot(path.join(PROJECT, `docs/rules/${page}.md`));
  });
}

async function runExample(rule: RuleInfo, { files, beside, base }: RuleExample) {
  const workspace = scratch({ ...beside, ...base });
  const command = base ? ["check", "--base", workspace.commit()] : ["lint"];
  const findings = await workspace.write(files).findings(...command);
  return { workspace, own: findings.filter((finding) => finding.rule === rule.id), findings };
}

async function expectExample(rule: RuleInfo, example: RuleExample) {
  const { workspace, own, findings } = await runExample(rule, example);
  expect([...new Set(own.map((finding) => finding.severity))]).toEqual(example.finds ? [example.finds] : []);
  expect(findings.filter((finding) => finding.rule !== rule.id && finding.severity === "error")).toEqual([]);
  if (example.fixed) {
    await workspace.run("lint", "--fix");
    expect(workspace.tree()).toEqual({ ...example.beside, ...example.fixed });
    expect((await workspace.findings()).filter((finding) => finding.rule === rule.id)).toEqual([]);
  }
}

async function manualEntry(rule: RuleInfo, example: RuleExample) {
  const { own } = await runExample(rule, example);
  const report = own.map(({ file, line, column, problem, cure }) => {
    return `${path.posix.basename(file)}:${line}:${column} ${example.finds} ${rule.id}\n  ${problem}\n  ${cure}\n`;
  });
  const verdict = { error: "Error", warning: "Warning", none: "Correct" }[example.finds ?? "none"];
  return [
    `**${verdict}.** ${example.title}:`,
    ...shown(example.files),
    ...(report.length > 0 ? [fenced("text", report.join(""))] : []),
    ...(example.fixed ? ["After `lint --fix`:", ...shown(example.fixed)] : []),
  ];
}

const LANGUAGES = { ".md": "md", ".rst": "rst", ".qhelp": "xml", ".yml": "yaml", ".ql": "ql", ".qll": "ql" };

function shown(files: Readonly<Record<string, string>>) {
  return Object.entries(files).flatMap(([file, text]) => [
    `\`${file}\``,
    fenced(LANGUAGES[path.extname(file)] ?? "text", text),
  ]);
}

function fenced(language: string, text: string) {
  const fence = "`".repeat(Math.max(3, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length + 1)));
  return `${fence}${language}\n${text.replace(/\n$/, "")}\n${fence}`;
}

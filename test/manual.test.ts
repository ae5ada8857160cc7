import fs from "node:fs";
import path from "node:path";
import { globSync } from "glob";
import { createMarkdownRenderer } from "vitepress";
import { expect, test } from "vitest";
import { COMMANDS } from "../src/cli/commands.js";
import { RULE_IDS } from "../src/findings/rule-ids.js";
import { loadAllRules } from "../src/lint/features.js";
import { configSchema } from "../src/workspace/config/schema.js";
import { PROJECT } from "./support/scratch.js";

const DOCS = path.join(PROJECT, "docs");
const PAGES = globSync("**/*.md", { cwd: DOCS, posix: true });
const read = (file: string) => fs.readFileSync(path.join(PROJECT, file), "utf8");
const notIn = (file: string, texts: readonly string[]) => texts.filter((text) => !read(file).includes(text));

test("every rule id belongs to a rule", async () => {
  expect((await loadAllRules()).map(({ id }) => id).sort()).toEqual(RULE_IDS.toSorted());
});

test("the reference names every rule, command and config key", () => {
  const asCode = (names: readonly string[]) => names.map((name) => `\`${name}\``);
  const commands = Object.keys(COMMANDS).map((name) => `\`${name}`);
  expect(notIn("docs/rules/index.md", asCode(RULE_IDS))).toEqual([]);
  expect(notIn("docs/cli.md", commands)).toEqual([]);
  expect(notIn("docs/configuration.md", asCode(Object.keys(configSchema.entries)))).toEqual([]);
});

test("the page on the API names every export", async () => {
  const names = Object.keys(await import("../src/index.js")).map((name) => `\`${name}`);
  expect(notIn("docs/api.md", names)).toEqual([]);
});

test("each source file that the architecture names exists", () => {
  const named = Array.from(read("docs/architecture.md").matchAll(/`(?:src\/)?([\w/-]+\.ts)`/g), ([, file]) => file);
  expect(named.length).toBeGreaterThan(10);
  expect(named.filter((file) => !fs.existsSync(path.join(PROJECT, "src", file)))).toEqual([]);
});

test("every address and anchor of a released manual still works", async () => {
  const markdown = await createMarkdownRenderer(DOCS, { highlight: () => "" });
  const addresses = PAGES.flatMap((page) => {
    const ids = markdown.render(read(`docs/${page}`)).matchAll(/ id="([^"]+)"/g);
    return [page, ...Array.from(ids, ([, id]) => `${page}#${id}`)];
  });
  const released = read("test/fixtures/manual-addresses.txt").trim().split("\n");
  expect(released.filter((address) => !addresses.includes(address))).toEqual([]);
});

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { historyOf } from "../../src/release/index.js";
import { openWorkspace } from "../../src/workspace/workspace.js";
import { PROJECT, qlpress, type Job } from "../measure.js";
import { writeFiles } from "../suite.js";

// All but the first two settings only keep authors' text from failing the build, and each saves the baseline work.
const CONFIG = {
  metaChunk: true,
  themeConfig: { search: { provider: "local" } },
  ignoreDeadLinks: true,
  markdown: { html: false, attrs: { disable: true } },
  vue: { template: { transformAssetUrls: { tags: {} }, compilerOptions: { delimiters: ["\u0001", "\u0002"] } } },
  vite: { logLevel: "error" },
};

/** The obvious way: the same help, guides and changelogs as Markdown files in a VitePress project. */
export async function baselineJob(root: string, project: string): Promise<{ job: Job; pages: number }> {
  const rendered = `${project}-markdown`;
  for (const args of [
    ["qhelp", "render", "--output", path.join(rendered, "help"), "."],
    ["guides", "render", "--output", path.join(rendered, "guides")],
  ]) {
    const [node = "", ...rest] = qlpress(root, ...args).command;
    spawnSync(node, rest, { cwd: root, stdio: "ignore" });
  }
  const workspace = await openWorkspace(root);
  const texts = [
    ...fs
      .readdirSync(rendered, { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith(".md"))
      .map((file) => fs.readFileSync(path.join(rendered, file), "utf8")),
    ...(await workspace.packs()).flatMap((pack) => historyOf(workspace, pack).changelog?.source.text ?? []),
  ];

  writeFiles(project, {
    "package.json": '{ "type": "module" }',
    ".vitepress/config.js": `export default ${JSON.stringify(CONFIG)};`,
    ...Object.fromEntries(texts.map((text, index) => [`pages/page-${index}.md`, text])),
  });
  const modules = path.join(PROJECT, "node_modules");
  fs.symlinkSync(modules, path.join(project, "node_modules"), "junction");
  const command = [
    process.execPath,
    "--max-old-space-size=8192",
    path.join(modules, "vitepress/bin/vitepress.js"),
    "build",
  ];
  return { job: { command, cwd: project }, pages: texts.length };
}

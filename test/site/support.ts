import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { assembleSite } from "../../src/site/assemble.js";
import { extraFiles } from "../../src/site/extra-files.js";
import { Framer } from "../../src/site/frame.js";
import { PageRenderer } from "../../src/site/render.js";
import { JAVA_PACKS, manifest, note } from "../support/packs.js";
import { BUILT_CLI, PROJECT, scratch, Scratch } from "../support/scratch.js";

/** Building the VitePress app takes ten seconds, so tests share it. Its key holds all that it is made from. */
export const SHARED_CACHE = { QLPRESS_CACHE_DIR: path.join(PROJECT, "node_modules/.cache/qlpress-tests") };

export const PIXEL = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);

export function help(content: string) {
  return `<qhelp><overview>${content}</overview></qhelp>\n`;
}

/** The files of a query with help. `base` is their path without an extension. */
export function query(base: string, tags: Record<string, string>, content = "<p>Some help.</p>") {
  const lines = Object.entries(tags).map(([key, value]) => ` * @${key} ${value}\n`);
  return { [`${base}.ql`]: `/**\n${lines.join("")} */\nselect 1\n`, [`${base}.qhelp`]: help(content) };
}

const alert = (severity: string, score: string, precision: string, cwe: string) => ({
  "problem.severity": severity,
  "security-severity": score,
  precision,
  tags: `security external/cwe/cwe-${cwe}`,
});

const WIDE_ROW = `| ${Array.from({ length: 12 }, (_, column) => `UnbreakableHeading${column}`).join(" | ")} |\n`;

/** A workspace with every kind of page. */
export const SAMPLE = {
  ...JAVA_PACKS,
  "csharp/ql/src/qlpack.yml": manifest("acme/csharp-queries"),
  "java/ql/lib/java.qll": "/** The library. */\n\n/** A call to a method. */\nclass Call extends @call { }\n",
  ...query(
    "java/ql/src/Path",
    {
      name: "Unsafe path",
      id: "java/path",
      description: "A `File` from input.",
      ...alert("error", "7.5", "high", "022"),
    },
    '<p>Check the folder.</p><include src="Shared.inc.qhelp"/><sample src="Path.java"/><p><img src="flow.png" alt="Flow"/></p>',
  ),
  "java/ql/src/Shared.inc.qhelp": "<qhelp><fragment><warning>Links are not followed.</warning></fragment></qhelp>\n",
  "java/ql/src/Path.java": `class Path { String name = "x"; /* ${"A long line. ".repeat(20)}*/ }\n`,
  "java/ql/src/flow.png": PIXEL,
  ...query("java/ql/src/Exec", { name: "Command line", id: "java/exec", ...alert("warning", "10.0", "medium", "220") }),
  ...query("java/ql/src/Dead", {
    name: "Dead code",
    id: "java/dead",
    "problem.severity": "recommendation",
    tags: "quality",
  }),
  ...query("csharp/ql/src/Path", { name: "Unsafe path in C#", id: "cs/path", ...alert("error", "7.5", "high", "022") }),
  "java/ql/src/CHANGELOG.md":
    "## 1.0.0\n\n### New Queries\n\n* Added `java/path`.\n* Added java/exec.\n\n## 0.9.0\n\nNo user-facing changes.\n",
  "java/ql/src/codeql-pack.release.yml": "---\nlastReleaseVersion: 1.0.0\n",
  "java/ql/src/change-notes/2025-01-02-links.md": note("majorAnalysis", "* `java/path` follows links.\n"),
  "docs/index.rst": "Start\n=====\n\n.. toctree::\n\n   java/index\n   tables\n",
  "docs/java/index.rst": "Java guides\n===========\n\n.. toctree::\n\n   calls\n",
  "docs/java/calls.rst":
    "Finding calls\n=============\n\n.. note::\n\n   See :doc:`../tables` and ``java/path``.\n\n" +
    "Some filler.\n\n".repeat(40) +
    "Arguments\n---------\n\nA quokka has none.\n\n.. code-block:: ql\n\n   from Call call select call\n\n" +
    "More filler.\n\n".repeat(40),
  "docs/tables.md": `# Wide tables\n\nRead about [arguments](java/calls.rst#arguments).\n\n${WIDE_ROW}${"|---".repeat(12)}|\n${WIDE_ROW}`,
};

/** Renders pages without the theme around them. */
export async function renderSite(files: Record<string, string | Uint8Array> | Scratch, url?: string) {
  const folder = files instanceof Scratch ? files : scratch(files);
  const workspace = await folder.open();
  const site = await assembleSite(workspace, { url });
  const placement = { base: "/b/", path: "/" };
  const [renderer, framer] = [new PageRenderer(site, workspace, placement), new Framer(site, placement)];
  const page = async (address: string) => {
    const found = site.pages.get(address);
    if (!found) throw new Error(`${address} is not among ${[...site.pages.keys()].join(", ")}`);
    const { summary, content } = await renderer.render(found);
    const frame = framer.frame(found, summary.description);
    return {
      ...summary,
      page: found,
      files: new Map(summary.files.map(([at, file]) => [at, fs.readFileSync(folder.path(file))])),
      body: { ...summary, ...content },
      shown: { ...frame, body: frame.body + content.html },
    };
  };
  return {
    site,
    page,
    html: async (address: string) => (await page(address)).shown.body,
    /** A redirect, a feed or the sitemap. */
    file: (name: string) => extraFiles(renderer).get(name)?.(),
  };
}

export function textOf(html: string) {
  return html
    .replace(/<(?:[^>"]|"[^"]*")*>/g, "")
    .replace(/&#x([\dA-F]+);/g, (_, code) => String.fromCodePoint(parseInt(code, 16)));
}

/** The links of some HTML, as addresses by their text. */
export function linksIn(html: string) {
  const links = [...html.matchAll(/<a [^>]*?href="([^"]*)"[^>]*>(.*?)<\/a>/gs)];
  return Object.fromEntries(links.map(([, href, text]) => [textOf(text!), textOf(href!)]));
}

/** Starts `site dev` or `site preview` in the built CLI. */
export async function startSite(workspace: Scratch, ...args: string[]) {
  const env = { ...process.env, ...SHARED_CACHE };
  const child = spawn(process.execPath, [BUILT_CLI, "site", ...args, "--port", "0"], { cwd: workspace.root, env });
  const exited = once(child, "exit");
  const failure = exited.then(() => Promise.reject(new Error(String(child.stderr.read()))));
  const [greeting] = await Promise.race([once(child.stdout, "data"), failure]);
  return {
    url: /http\S+/.exec(String(greeting))![0],
    /** Gives the exit status. */
    stop: async () => (child.kill("SIGINT"), (await exited)[0]),
  };
}

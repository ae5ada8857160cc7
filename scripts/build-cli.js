// Builds dist/cli: the command, split into chunks so that each run loads only the code that it uses.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";

const root = path.resolve(import.meta.dirname, "..");
const folder = path.join(root, "dist/cli");

// These find their own files, or a binary, at run time, and only the site loads them.
const UNBUNDLED = ["vitepress", "vite", "vue", "shiki", "pagefind"];

// Names stay, so that a stack trace can be read.
const COMPACT = { target: "node20", minifyWhitespace: true, minifySyntax: true, lineLimit: 500 };

// gray-matter loads js-yaml for an engine that qlpress always replaces.
const withoutJsYaml = {
  name: "without-js-yaml",
  setup(bundler) {
    bundler.onResolve({ filter: /^js-yaml$/ }, () => ({ path: "js-yaml", namespace: "unused" }));
    bundler.onLoad({ filter: /^/, namespace: "unused" }, () => ({
      contents: 'exports.safeLoad = exports.safeDump = () => { throw new Error("Pass gray-matter a YAML engine."); };',
    }));
  },
};

export default async function buildCli() {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: { qlpress: "src/cli/main.ts" },
    outdir: folder,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    external: UNBUNDLED,
    // This is yaml as ES modules, from which esbuild can drop what is not used.
    alias: {
      yaml: path.join(path.dirname(fileURLToPath(import.meta.resolve("yaml/package.json"))), "browser/index.js"),
    },
    plugins: [withoutJsYaml],
    write: false,
    ...COMPACT,
  });
  fs.mkdirSync(folder, { recursive: true });
  await Promise.all(outputFiles.map(async ({ path: file, text }) => fs.writeFileSync(file, await asCommonJs(text))));
  fs.writeFileSync(path.join(folder, "package.json"), '{ "type": "commonjs" }\n');
  fs.chmodSync(path.join(folder, "qlpress.js"), 0o755);
}

/** Node.js loads CommonJS faster, but esbuild splits only ES modules. So each chunk is converted after the split. */
async function asCommonJs(chunk) {
  const url = chunk.includes("import.meta.url")
    ? 'const __url = require("node:url").pathToFileURL(__filename).href;'
    : "";
  const { code } = await transform(
    chunk.replace(/\bimport\(\s*("\.\/[\w.-]+\.js")\s*\)/g, "Promise.resolve(require($1))"),
    {
      format: "cjs",
      banner: `"use strict";${url}`,
      define: { "import.meta.url": "__url", "import.meta.dirname": "__dirname", "import.meta.filename": "__filename" },
      logOverride: { "empty-import-meta": "error" },
      ...COMPACT,
    },
  );
  return code;
}

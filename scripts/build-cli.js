// Builds dist/cli: the command as pieces that scripts/launcher.cjs loads on demand, with their bytecode.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { build, transform } from "esbuild";

const root = path.resolve(import.meta.dirname, "..");
const folder = path.join(root, "dist/cli");

// These find their own files, or a binary, at run time, and only the site loads them.
const UNBUNDLED = ["vitepress", "vite", "vue", "shiki", "pagefind"];

// Less text to parse is a faster start. Names stay, so that a stack trace can be read.
const COMPACT = { target: "node20", minifyWhitespace: true, minifySyntax: true, lineLimit: 500 };

// V8 compiles a function when it is first called, so these runs in example/ decide which ones get bytecode.
const WARM_UP = [
  ["lint"],
  ["release", "--dry-run"],
  ["qhelp", "render", "java/ql/src/Security/CWE-022/ZipSlip.qhelp"],
  ["check", "--help"],
];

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
    entryPoints: ["src/cli/main.ts"],
    outdir: folder,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    external: UNBUNDLED,
    plugins: [withoutJsYaml],
    write: false,
    ...COMPACT,
  });
  fs.mkdirSync(folder, { recursive: true });
  await Promise.all(outputFiles.map(async ({ path: file, text }) => fs.writeFileSync(file, await asFunction(text))));
  fs.writeFileSync(path.join(folder, "package.json"), '{ "type": "commonjs" }\n');
  fs.writeFileSync(path.join(folder, "qlpress.js"), fs.readFileSync(path.join(root, "scripts/launcher.cjs")), {
    mode: 0o755,
  });
  await saveBytecode();
}

/** esbuild splits only ES modules, so each piece is turned into the function that the launcher calls afterward. */
async function asFunction(piece) {
  const { code } = await transform(piece.replace(/\bimport\(/g, "__import("), {
    format: "cjs",
    define: { "import.meta": "__meta" },
    ...COMPACT,
  });
  return `(function(module,require,__import,__meta){"use strict";${code}})`;
}

async function saveBytecode() {
  const { load, pieces } = createRequire(import.meta.url)(path.join(folder, "qlpress.js"));
  const { run, processTerminal } = load("./main.js");
  const silent = { ...processTerminal(), env: {}, out() {}, err() {}, progress() {} };
  for (const args of WARM_UP) await run(["-C", path.join(root, "example"), ...args], silent);
  for (const { file, script } of pieces.values()) fs.writeFileSync(`${file}.bytecode`, script.createCachedData());
}

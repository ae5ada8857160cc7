// Builds dist/cli: the command as pieces that scripts/launcher.cjs loads on demand, with their bytecode.
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { build, transform } from "esbuild";

const root = path.resolve(import.meta.dirname, "..");
const folder = path.join(root, "dist/cli");

// These find their own files, or a binary, at run time, and only the site loads them.
const UNBUNDLED = ["vitepress", "vite", "vue", "shiki", "pagefind"];

// Every command imports these, and few runs call them. The launcher loads a `lazy-` piece when it is first used.
const LAZY = ["yaml", "minimatch"];

// Less text to parse is a faster start. Names stay, so that a stack trace can be read.
const COMPACT = { target: "node20", minifyWhitespace: true, minifySyntax: true, lineLimit: 500 };

// V8 compiles a function when it is first called, so these runs in a copy of example/ decide which ones get bytecode.
const WARM_UP = [
  ["lint"],
  ["release"],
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

const withLazyPieces = {
  name: "with-lazy-pieces",
  setup(bundler) {
    const filter = new RegExp(`^(${LAZY.join("|")})$`);
    bundler.onResolve({ filter }, ({ path: name }) => ({ path: `./lazy-${name}.js`, external: true }));
  },
};

export default async function buildCli() {
  const shared = { absWorkingDir: root, outdir: folder, bundle: true, platform: "node", write: false, ...COMPACT };
  const builds = await Promise.all([
    build({
      ...shared,
      entryPoints: ["src/cli/main.ts"],
      splitting: true,
      format: "esm",
      external: UNBUNDLED,
      plugins: [withoutJsYaml, withLazyPieces],
    }),
    build({ ...shared, entryPoints: LAZY.map((name) => ({ in: name, out: `lazy-${name}` })), format: "cjs" }),
  ]);
  const outputFiles = builds.flatMap((result) => result.outputFiles);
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
  // esbuild would copy every member of Node's modules, and of the exports, behind a getter, in each piece anew.
  const direct = code
    .replace(/__toESM\((require\("[a-z:_/]+"\))(?:,1)?\)/g, "{__proto__:$1,default:$1}")
    .replace("module.exports=__toCommonJS(stdin_exports)", "module.exports=stdin_exports");
  return `(function(module,exports,require,__import,__meta){"use strict";${direct}})`;
}

async function saveBytecode() {
  const { load, pieces } = createRequire(import.meta.url)(path.join(folder, "qlpress.js"));
  const { run, processTerminal } = load("./main.js");
  const silent = { ...processTerminal(), env: {}, out() {}, err() {}, progress() {} };
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), "qlpress-build-"));
  try {
    fs.cpSync(path.join(root, "example"), copy, { recursive: true });
    for (const args of WARM_UP) {
      const status = await run(["-C", copy, ...args], silent);
      if (status !== 0)
        console.warn(`"qlpress ${args.join(" ")}" exited ${status} in example/, so it will start slowly.`);
    }
  } finally {
    fs.rmSync(copy, { recursive: true, force: true });
  }
  for (const { file, script } of pieces.values()) fs.writeFileSync(`${file}.bytecode`, script.createCachedData());
}

// Builds dist/: the CLI as a bundle that loads each command on demand, and the API as plain ES modules.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import buildSite from "./build-site.js";

const root = path.resolve(import.meta.dirname, "..");
const common = {
  absWorkingDir: root,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
};

// These find their own files, or a binary, at run time, and only the site loads them.
const UNBUNDLED = ["vitepress", "vite", "vue", "shiki", "pagefind"];

// Bundled CommonJS packages still require Node's built-in modules.
const REQUIRE =
  'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);';

// gray-matter loads js-yaml for an engine that qlpress always replaces, and that would be a tenth of the start-up.
const withoutJsYaml = {
  name: "without-js-yaml",
  setup(bundler) {
    bundler.onResolve({ filter: /^js-yaml$/ }, () => ({ path: "js-yaml", namespace: "unused" }));
    bundler.onLoad({ filter: /^/, namespace: "unused" }, () => ({
      contents: 'exports.safeLoad = exports.safeDump = () => { throw new Error("Pass gray-matter a YAML engine."); };',
    }));
  },
};

for (const folder of ["cli", "lib"]) fs.rmSync(path.join(root, "dist", folder), { recursive: true, force: true });

await Promise.all([
  build({
    ...common,
    entryPoints: ["src/cli/qlpress.ts"],
    outdir: "dist/cli",
    external: UNBUNDLED,
    plugins: [withoutJsYaml],
    banner: { js: REQUIRE },
    // Less text to parse is a faster start. Names stay, so that a stack trace can be read.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 500,
  }),
  build({
    ...common,
    entryPoints: ["src/index.ts", "src/site/vitepress.ts"],
    entryNames: "[name]",
    outdir: "dist/lib",
    packages: "external",
  }),
]);

await buildSite();

// Builds dist/: the CLI as a bundle that loads each command on demand, and the API as plain ES modules.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";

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

for (const folder of ["cli", "lib"]) fs.rmSync(path.join(root, "dist", folder), { recursive: true, force: true });

await Promise.all([
  build({
    ...common,
    entryPoints: ["src/cli/qlpress.ts"],
    outdir: "dist/cli",
    external: UNBUNDLED,
    banner: { js: REQUIRE },
    // Less text to parse is a faster start. Names stay, so that a stack trace can be read.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 500,
  }),
  build({
    ...common,
    entryPoints: ["src/index.ts", "src/site/vitepress.ts"].filter((entry) => fs.existsSync(path.join(root, entry))),
    entryNames: "[name]",
    outdir: "dist/lib",
    packages: "external",
  }),
]);

if (fs.existsSync(path.join(root, "scripts/build-site.js"))) await (await import("./build-site.js")).default();

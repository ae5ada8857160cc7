// Builds dist/: the command, the API as plain ES modules, and the site's theme.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import buildCli from "./build-cli.js";
import buildSite from "./build-site.js";

const root = path.resolve(import.meta.dirname, "..");

function buildApi() {
  return build({
    absWorkingDir: root,
    entryPoints: ["src/index.ts", "src/site/vitepress.ts"],
    entryNames: "[name]",
    outdir: "dist/lib",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
  });
}

for (const folder of ["cli", "lib"]) fs.rmSync(path.join(root, "dist", folder), { recursive: true, force: true });
await Promise.all([buildCli(), buildApi(), buildSite()]);

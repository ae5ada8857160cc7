// Builds dist/: the command, the API as plain ES modules, the site's theme, and the action.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import buildAction from "./build-action.js";
import buildCli from "./build-cli.js";
import buildSite from "./build-site.js";
import { root, withCweTable } from "./bundling.js";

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
    plugins: [withCweTable],
  });
}

for (const folder of ["cli", "lib", "action"])
  fs.rmSync(path.join(root, "dist", folder), { recursive: true, force: true });
await Promise.all([buildCli(), buildApi(), buildSite().then(({ metafile }) => buildAction(metafile))]);

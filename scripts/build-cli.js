// Builds dist/cli: the command, split into chunks so that each run loads only the code that it uses.
import fs from "node:fs";
import path from "node:path";
import { build, transform } from "esbuild";
import { COMMAND, COMMON_JS, DECLARE_URL, root } from "./bundling.js";

const outdir = path.join(root, "dist/cli");

// Names stay, so that a stack trace can be read.
const COMPACT = { minifyWhitespace: true, minifySyntax: true, lineLimit: 500 };

export default async function buildCli() {
  const { outputFiles } = await build({ ...COMMAND, ...COMPACT, outdir, format: "esm", splitting: true, write: false });
  fs.mkdirSync(outdir, { recursive: true });
  await Promise.all(outputFiles.map(async ({ path: file, text }) => fs.writeFileSync(file, await asCommonJs(text))));
  fs.writeFileSync(path.join(outdir, "package.json"), '{ "type": "commonjs" }\n');
  fs.chmodSync(path.join(outdir, "qlpress.js"), 0o755);
}

/** Node.js loads CommonJS faster, but esbuild splits only ES modules. So each chunk is converted after the split. */
async function asCommonJs(chunk) {
  const source = chunk.replace(/\bimport\(\s*("\.\/[\w.-]+\.js")\s*\)/g, "Promise.resolve(require($1))");
  const banner = `"use strict";${chunk.includes("import.meta.url") ? DECLARE_URL : ""}`;
  return (await transform(source, { ...COMMON_JS, ...COMPACT, target: COMMAND.target, banner })).code;
}

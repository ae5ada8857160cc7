// What the bundles share: dist/cli, dist/lib, and the action's in dist/action.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { transform } from "esbuild";

export const root = path.resolve(import.meta.dirname, "..");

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

/** Replaces the module that reads MITRE's list with the few names that it takes from it. */
export const withCweTable = {
  name: "with-cwe-table",
  setup(bundler) {
    bundler.onLoad({ filter: /cwe-table\.ts$/ }, async ({ path: file }) => {
      const define = { "import.meta.url": JSON.stringify(pathToFileURL(file)) };
      const { code } = await transform(fs.readFileSync(file), { loader: "ts", define });
      const table = await import(`data:text/javascript,${encodeURIComponent(code)}`);
      return { contents: JSON.stringify(table.default), loader: "json" };
    });
  },
};

export const COMMAND = {
  absWorkingDir: root,
  entryPoints: { qlpress: "src/cli/main.ts" },
  bundle: true,
  platform: "node",
  target: "node20",
  // These find their own files, or a binary, at run time, and only the site loads them.
  external: ["vitepress", "vite", "vue", "shiki"],
  // This is yaml as ES modules, from which esbuild can drop what is not used.
  alias: { yaml: "./node_modules/yaml/browser/index.js" },
  // Paths in the output then do not depend on where node_modules really is.
  preserveSymlinks: true,
  plugins: [withoutJsYaml, withCweTable],
};

/** The options for CommonJS output, which has no `import.meta`. */
export const COMMON_JS = {
  format: "cjs",
  define: { "import.meta.url": "__url", "import.meta.dirname": "__dirname", "import.meta.filename": "__filename" },
  logOverride: { "empty-import-meta": "error" },
};

export const DECLARE_URL = 'const __url = require("node:url").pathToFileURL(__filename).href;';

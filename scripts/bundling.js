// What the two bundles of the command share: dist/cli, and the action's in dist/action.
import path from "node:path";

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
  plugins: [withoutJsYaml],
};

/** The options for CommonJS output, which has no `import.meta`. */
export const COMMON_JS = {
  format: "cjs",
  define: { "import.meta.url": "__url", "import.meta.dirname": "__dirname", "import.meta.filename": "__filename" },
  logOverride: { "empty-import-meta": "error" },
};

export const DECLARE_URL = 'const __url = require("node:url").pathToFileURL(__filename).href;';

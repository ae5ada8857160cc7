// Builds dist/theme, the part of the site that runs in the browser. VitePress bundles it again with Vue.
import path from "node:path";
import { build } from "esbuild";

export default function buildTheme() {
  return build({
    absWorkingDir: path.resolve(import.meta.dirname, ".."),
    entryPoints: ["src/site/theme/index.ts"],
    outdir: "dist/theme",
    bundle: true,
    format: "esm",
    packages: "external",
    metafile: true,
    // esbuild moves the styles to a file of their own. They must follow the default theme's, so the import goes last.
    footer: { js: 'import "./index.css";' },
  });
}

// The last step of "prepare". To prepare "npm install --global GIT_URL", npm 11 and earlier run an inner install that
// is global too (npm/cli#4148). It replaces the package's global folder with a link to npm's temporary clone, which npm
// then deletes. This script puts a real folder back, for the outer install to fill.
//
// The outer install must not write to that folder until then. That is why package.json bundles one small dependency:
// npm unpacks a package with "bundleDependencies" first and alone, but any other at the same time as its dependencies.
import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const root = path.resolve(import.meta.dirname, "..");
const { npm_config_global: isGlobal, npm_package_name: name, _PACOTE_NO_PREPARE_: isInnerInstall } = process.env;

// npm prepares the clone twice: in the inner install, and again before it packs the clone.
if (isGlobal === "true" && !isInnerInstall && path.basename(root).startsWith("git-clone")) {
  const installed = path.join(execSync("npm root --global", { encoding: "utf8" }).trim(), name);
  if (fs.existsSync(installed) && fs.realpathSync(installed) === root) {
    fs.unlinkSync(installed);
    fs.mkdirSync(installed);
  }
}

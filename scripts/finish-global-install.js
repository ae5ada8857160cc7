// The last step of "prepare". For "npm install --global GIT_URL", npm 11 and earlier link the global package to their
// temporary clone, delete the clone, and report success (npm/cli#4148). This puts a real copy in place of that link.
import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const root = path.resolve(import.meta.dirname, "..");
const { npm_config_global: isGlobal, npm_package_name: name, _PACOTE_NO_PREPARE_: isInnerInstall } = process.env;

// npm prepares the clone twice: in an inner install, which makes the link, and again before it packs the clone.
if (isGlobal === "true" && !isInnerInstall && path.basename(root).startsWith("git-clone")) {
  const installed = path.join(execSync("npm root --global", { encoding: "utf8" }).trim(), name);
  if (fs.existsSync(installed) && fs.realpathSync(installed) === root) {
    execSync("npm install --global --install-links --ignore-scripts --no-audit --no-fund .", { cwd: root });
  }
}

// Makes a fresh clone ready to run: installs what is missing, then builds. It uses nothing but Node.js.
import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const root = path.resolve(import.meta.dirname, "..");
const { dependencies, devDependencies } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
const isInstalled = (name) => fs.existsSync(path.join(root, "node_modules", name, "package.json"));

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.error("Installing dependencies...");
  // When npm runs this to prepare a global install, it passes its own settings down.
  const here = "--global=false --location=project --prefix=. --dry-run=false";
  execSync(`npm ci ${here} --include=dev --ignore-scripts --no-audit --no-fund`, {
    cwd: root,
    stdio: ["ignore", 2, 2],
  });
}
await import("./build.js");

// Gets qlpress ready for the action's steps. It uses nothing but Node.js and npm.
//
//   setup.mjs find      sets the step's outputs: the "folder" to run qlpress from, and a "cache-key" if that is missing
//   setup.mjs install   makes that folder
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

const { COMMAND, GITHUB_ACTION_PATH, GITHUB_OUTPUT, RUNNER_TEMP } = process.env;
const BUNDLE = "dist/action/qlpress.cjs";
const BUILT_FILES = ["package.json", "dist/action", "dist/theme"];
const SOURCES = ["package.json", "package-lock.json", "scripts", "src"];
const NPM_CI = "npm ci --ignore-scripts --no-audit --no-fund";

const action = path.resolve(GITHUB_ACTION_PATH);
const has = (folder, file) => fs.existsSync(path.join(folder, file));
const isBuilt = has(action, BUNDLE);
const needsSite = COMMAND === "site";

function find() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.log(`::error::qlpress needs Node.js 20.19 or later, not ${process.version}. Run actions/setup-node first.`);
    process.exitCode = 2;
  } else if (isBuilt && (!needsSite || has(action, "node_modules/vitepress"))) {
    fs.appendFileSync(GITHUB_OUTPUT, `folder=${action}\n`);
  } else {
    // Only the site's packages have binaries.
    const kind = needsSite ? `site-${process.platform}-${process.arch}` : "bundle";
    const key = `qlpress-${kind}-${hashOf(isBuilt ? BUILT_FILES : SOURCES)}`;
    const folder = path.join(RUNNER_TEMP, key);
    fs.appendFileSync(GITHUB_OUTPUT, `folder=${folder}\ncache-key=${has(folder, BUNDLE) ? "" : key}\n`);
  }
}

function hashOf(entries) {
  const hash = createHash("sha256");
  const add = (entry) => {
    const file = path.join(action, entry);
    if (fs.statSync(file).isDirectory()) for (const name of fs.readdirSync(file).sort()) add(`${entry}/${name}`);
    else hash.update(`${entry}\0`).update(fs.readFileSync(file));
  };
  entries.forEach(add);
  return hash.digest("hex").slice(0, 32);
}

/** The action's own folder may be in the user's checkout, so the site's packages go elsewhere. */
function install(folder) {
  if (!isBuilt) execSync("node scripts/setup.js", { cwd: action, stdio: "inherit" });
  if (needsSite) {
    const lock = JSON.parse(fs.readFileSync(path.join(action, "dist/action/site-packages.json"), "utf8"));
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify(lock.packages[""]));
    fs.writeFileSync(path.join(folder, "package-lock.json"), JSON.stringify(lock));
    execSync(NPM_CI, { cwd: folder, stdio: "inherit" });
  }
  for (const entry of BUILT_FILES) fs.cpSync(path.join(action, entry), path.join(folder, entry), { recursive: true });
}

if (process.argv[2] === "install") install(process.env.QLPRESS);
else find();

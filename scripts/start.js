// A tour of qlpress on a scratch copy of example/, which leaves the checkout as it is.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import "./setup.js";

const root = path.resolve(import.meta.dirname, "..");
const cli = path.join(root, "dist/cli/qlpress.js");
const copy = path.join(fs.mkdtempSync(path.join(os.tmpdir(), "qlpress-")), "example");

function qlpress(args, expectedStatus = 0) {
  console.log(`\n$ qlpress ${args.join(" ")}`);
  const { status } = spawnSync(process.execPath, [cli, ...args], {
    cwd: copy,
    stdio: ["ignore", "inherit", "inherit"],
  });
  if (status !== expectedStatus) process.exit(status || 1);
}

fs.cpSync(path.join(root, "example"), copy, { recursive: true });
console.log(`Working on a copy of example/ in ${copy}`);
qlpress(["lint"]);

console.log("\nA contributor adds a note with three slips:");
fs.writeFileSync(
  path.join(copy, "java/ql/src/change-notes/2026-12-14-absolute-paths.md"),
  "---\ncategory: minor-analysis\n---\n- `java/path-injection` now recognises a check for absolute paths.\n",
);
qlpress(["lint"], 1);
qlpress(["lint", "--fix"]);
qlpress(["release"]);

const changelog = "java/ql/src/CHANGELOG.md";
const [newest] = fs.readFileSync(path.join(copy, changelog), "utf8").split(/\n(?=## )/);
console.log(`\n${changelog} now starts with:\n\n${newest.replace(/^(?=.)/gm, "    ").trimEnd()}`);

qlpress(["site", "build"]);
console.log(
  `\nTo read the site, run this and open the address that it prints:\n\n  node "${cli}" -C "${copy}" site preview\n`,
);

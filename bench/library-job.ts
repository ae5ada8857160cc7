// Reads each of a list of .qll files once, and prints how many are unreadable: library-job WORKSPACE FILE_LIST
import fs from "node:fs";
import { readModuleFile } from "../src/library/module-file.js";
import { openWorkspace } from "../src/workspace/workspace.js";

const [root = ".", list = ""] = process.argv.slice(2);
const workspace = await openWorkspace(root);
const files = JSON.parse(fs.readFileSync(list, "utf8")) as string[];
console.log(files.map((file) => readModuleFile(workspace, file)).filter(({ fault }) => fault).length);

#!/usr/bin/env node
import module from "node:module";
import { processTerminal } from "./terminal.js";

// Node.js 22.8 and later can keep compiled code between runs. That covers only what is loaded after this call.
(module as { enableCompileCache?(): unknown }).enableCompileCache?.();

void import("./run.js").then(async ({ run }) => {
  process.exitCode = await run(process.argv.slice(2), processTerminal());
});

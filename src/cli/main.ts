import { run } from "./run.js";
import { processTerminal } from "./terminal.js";

export async function main(): Promise<void> {
  process.exitCode = await run(process.argv.slice(2), processTerminal());
}

// The build runs a few commands through these, to learn which functions to compile ahead of time.
export { processTerminal, run };

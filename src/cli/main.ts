import { run } from "./run.js";
import { processTerminal } from "./terminal.js";

export async function main(): Promise<void> {
  process.exitCode = await run(process.argv.slice(2), processTerminal());
  // When nothing is left to do, this spares Node some 10 ms of freeing memory that the system takes back anyway.
  // It cuts off the listeners after it, so it is added last.
  process.once("beforeExit", () => process.once("exit", () => process.exit()));
}

// The build runs a few commands through these, to learn which functions to compile ahead of time.
export { processTerminal, run };

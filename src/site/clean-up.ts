/**
 * Gives a function that runs `cleanUp`, which must be synchronous. If the process exits first, as it does on Ctrl+C,
 * it runs then: `finally` blocks do not. The latest runs first.
 */
export function nowOrAtExit(cleanUp: () => void): () => void {
  process.prependOnceListener("exit", cleanUp);
  return () => {
    process.off("exit", cleanUp);
    cleanUp();
  };
}

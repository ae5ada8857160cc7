/** Returns a function that runs `cleanUp`. It also runs, latest first, on an exit such as Ctrl+C, which skips `finally`. */
export function nowOrAtExit(cleanUp: () => void): () => void {
  process.prependOnceListener("exit", cleanUp);
  return () => {
    process.off("exit", cleanUp);
    cleanUp();
  };
}

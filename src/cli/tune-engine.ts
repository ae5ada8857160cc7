/**
 * Sets V8 up for about a second of work on many small files. That is too short for inlining, or a large heap for new
 * objects, to win back what it costs: without them, rendering a monorepo's help takes a sixth less time.
 */
export async function tuneForManySmallFiles(): Promise<void> {
  // V8 complains of a flag that it does not know, so this keeps to the version on which it was measured.
  if (!process.versions.v8.startsWith("11.")) return;
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString("--no-turbo-inlining --semi-space-growth-factor=1");
}

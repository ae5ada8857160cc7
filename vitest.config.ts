import os from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/environment.ts"],
    // Files share one copy of the sources, which halves the time of a run. No test may mock a module.
    isolate: false,
    maxWorkers: os.availableParallelism(),
    testTimeout: 60_000,
    hookTimeout: 180_000,
    // The default of one second is too short for a browser on a busy machine.
    expect: { poll: { timeout: 20_000 } },
    coverage: {
      include: ["src/**/*.ts"],
      // The theme runs in Chromium, where the browser tests drive it and nothing counts lines.
      exclude: ["src/site/theme/**"],
      reporter: ["text-summary", "json-summary"],
      thresholds: { lines: 90 },
    },
  },
});

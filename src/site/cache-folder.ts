import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { cacheFolder, removeUnused } from "../workspace/cache.js";
import { nowOrAtExit } from "./clean-up.js";

const OWN_ENTRY = /^(bodies|pages|shell)-[\da-f]{32}/;

/** The folder of qlpress's cache. Where that cannot be written, a temporary one is used until `close`. */
export function openCacheFolder(env: NodeJS.ProcessEnv): { path: string; close(): void } {
  try {
    const folder = cacheFolder(env);
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.accessSync(folder, fs.constants.W_OK);
    removeUnused(folder, OWN_ENTRY);
    return { path: fs.realpathSync(folder), close: () => undefined };
  } catch {
    const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "qlpress-")));
    return { path: folder, close: nowOrAtExit(() => fs.rmSync(folder, { recursive: true, force: true })) };
  }
}

export function markUsed(entry: string): void {
  try {
    fs.utimesSync(entry, new Date(), new Date());
  } catch {
    // Only its owner may do that, and a cache that was restored in a container may have another.
  }
}

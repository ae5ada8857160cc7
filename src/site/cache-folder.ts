import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { nowOrAtExit } from "./clean-up.js";

const KEPT_FOR_MS = 30 * 24 * 60 * 60 * 1000;
const OWN_ENTRY = /^(bodies|pages|shell)-[\da-f]{32}/;

export function digest(...pieces: (string | Buffer)[]): string {
  const hash = createHash("sha256");
  for (const piece of pieces) hash.update(piece).update("\0");
  return hash.digest("hex").slice(0, 32);
}

/** The folder of qlpress's cache. Where that cannot be written, a temporary one is used until `close`. */
export function openCacheFolder(env: NodeJS.ProcessEnv): { path: string; close(): void } {
  try {
    const folder = path.resolve(env["QLPRESS_CACHE_DIR"] || path.join(userCacheFolder(env), "qlpress"));
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.accessSync(folder, fs.constants.W_OK);
    removeUnused(folder);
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

function userCacheFolder(env: NodeJS.ProcessEnv): string {
  const usual = process.platform === "darwin" ? "Library/Caches" : ".cache";
  return env["XDG_CACHE_HOME"] || env["LOCALAPPDATA"] || path.join(os.homedir(), usual);
}

function removeUnused(folder: string): void {
  for (const name of fs.readdirSync(folder).filter((entry) => OWN_ENTRY.test(entry))) {
    const entry = path.join(folder, name);
    const usedAt = fs.statSync(entry, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - usedAt > KEPT_FOR_MS) fs.rmSync(entry, { recursive: true, force: true });
  }
}

import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { systemCode } from "../findings/errors.js";
import { toWorkspacePath } from "./paths.js";
import { realLocation } from "./root.js";

const KEPT_FOR_MS = 30 * 24 * 60 * 60 * 1000;
const OWN_ENTRY = /^[a-z]+-[\da-f]{32}/;

export function digest(...pieces: (string | Buffer)[]): string {
  const hash = createHash("sha256");
  for (const piece of pieces) hash.update(piece).update("\0");
  return hash.digest("hex").slice(0, 32);
}

export function cacheFolder(env: NodeJS.ProcessEnv = process.env): string {
  const usual = path.join(os.homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
  return path.resolve(
    env["QLPRESS_CACHE_DIR"] || path.join(env["XDG_CACHE_HOME"] || env["LOCALAPPDATA"] || usual, "qlpress"),
  );
}

/** Removes the entries whose names match `own` and that have not been used for a while. */
export function removeUnused(folder: string, own: RegExp): void {
  for (const name of fs.readdirSync(folder).filter((entry) => own.test(entry))) {
    const entry = path.join(folder, name);
    const usedAt = fs.statSync(entry, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - usedAt > KEPT_FOR_MS) fs.rmSync(entry, { recursive: true, force: true });
  }
}

/** One JSON value that is kept between runs for a workspace. It is found again only under the same `key`. */
export class CacheEntry<T> {
  private readonly file: string | undefined;

  constructor(
    name: string,
    root: string,
    private readonly key: string,
  ) {
    const folder = realLocation(cacheFolder());
    // A pull request could commit an entry of its own to a cache that lies in the repository.
    this.file = isInRepository(folder, root) ? undefined : path.join(folder, `${name}-${digest(root)}.json`);
  }

  read(): T | undefined {
    try {
      const [key, value] = JSON.parse(fs.readFileSync(this.file ?? "", "utf8")) as [string, T];
      return key === this.key ? value : undefined;
    } catch {
      return undefined;
    }
  }

  /** A cache that cannot be written only makes the next run slower, so that is not an error. */
  write(value: T): void {
    if (this.file === undefined) return;
    try {
      fs.mkdirSync(path.dirname(this.file), { recursive: true, mode: 0o700 });
      removeUnused(path.dirname(this.file), OWN_ENTRY);
      fs.writeFileSync(`${this.file}.${process.pid}`, JSON.stringify([this.key, value]));
      fs.renameSync(`${this.file}.${process.pid}`, this.file);
    } catch (error) {
      if (!systemCode(error)) throw error;
    }
  }
}

function isInRepository(folder: string, root: string): boolean {
  let top = root;
  while (!fs.existsSync(path.join(top, ".git")) && top !== path.dirname(top)) top = path.dirname(top);
  return toWorkspacePath(top === path.dirname(top) ? root : top, folder) !== undefined;
}

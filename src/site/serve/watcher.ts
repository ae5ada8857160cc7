import fs from "node:fs";
import path from "node:path";
import { systemCode } from "../../findings/errors.js";
import { FOREIGN_FOLDERS } from "../../workspace/listing.js";
import { foldersAbove } from "../../workspace/paths.js";

/** An editor's save is several events within a few milliseconds. */
const SETTLE_MS = 25;

/** Swap, backup and lock files. */
const EDITOR_FILE = /^(\.|#.*#$|\d+$)|~$|\.(sw.|tmp)$|___jb_/;

/**
 * Watches the folders that hold a site's sources. A recursive watch would, on Linux, open one for each of a
 * monorepo's tens of thousands of files.
 */
export class FolderWatcher {
  private readonly watchers = new Map<string, fs.FSWatcher | undefined>();
  private readonly changed = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private closed = false;
  private exhausted = false;

  constructor(
    private readonly root: string,
    private readonly onChange: (files: string[]) => void,
    private readonly onNotice: (text: string) => void,
  ) {}

  /** Watches the folders above these workspace paths. */
  cover(files: Iterable<string>): void {
    for (const file of files) {
      if (!this.watchers.has(path.posix.dirname(file))) for (const folder of foldersAbove(file)) this.watch(folder);
    }
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
    for (const watcher of this.watchers.values()) watcher?.close();
  }

  private watch(folder: string): void {
    if (this.closed || this.watchers.has(folder) || folder.split("/").includes("..")) return;
    this.watchers.set(folder, undefined);
    try {
      const watcher = fs.watch(path.join(this.root, folder), (_event, name) => name && this.record(folder, name));
      this.watchers.set(
        folder,
        watcher.on("error", () => watcher.close()),
      );
    } catch (error) {
      if (this.exhausted || !["ENOSPC", "EMFILE"].includes(systemCode(error) ?? "")) return;
      this.exhausted = true;
      this.onNotice(`The system allows no more file watches, so edits in ${folder} and others will not show.`);
    }
  }

  private record(folder: string, name: string): void {
    if (FOREIGN_FOLDERS.includes(name)) return;
    const file = path.posix.join(folder, name);
    const absolute = path.join(this.root, file);
    try {
      if (!name.startsWith(".") && fs.lstatSync(absolute).isDirectory()) {
        // A folder may be new, or replace one that was watched, and may be filled already.
        this.watchers.get(file)?.close();
        this.watchers.delete(file);
        this.watch(file);
        for (const entry of fs.readdirSync(absolute)) this.record(file, entry);
        return;
      }
    } catch {
      // It was deleted, which is a change too.
    }
    if (EDITOR_FILE.test(name)) return;
    this.changed.add(file);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const files = [...this.changed];
      this.changed.clear();
      this.onChange(files);
    }, SETTLE_MS);
  }
}

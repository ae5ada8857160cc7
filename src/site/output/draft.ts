import fs from "node:fs";
import path from "node:path";
import { digest } from "../../workspace/cache.js";

/** The files of a build. Those that differ from the last build's are written to a folder of their own. */
export class Draft {
  readonly written = new Set<string>();
  readonly kept = new Set<string>();
  private readonly taken = new Set<string>();
  private readonly folders = new Set<string>();

  constructor(
    readonly folder: string,
    private readonly last?: { folder: string; files: ReadonlySet<string> },
  ) {}

  /** Of two files with one name, the first stays. */
  write(file: string, content: string | Buffer): void {
    if (this.taken.has(nameOnDisk(file))) return;
    this.reserve(file);
    if (this.lastContent(file)?.equals(typeof content === "string" ? Buffer.from(content) : content)) {
      this.kept.add(file);
      return;
    }
    const target = path.join(this.folder, file);
    const parent = path.dirname(target);
    if (!this.folders.has(parent)) fs.mkdirSync(parent, { recursive: true });
    this.folders.add(parent);
    fs.writeFileSync(target, content);
    this.written.add(file);
  }

  /** Takes a file over from the last build, if its content still has this digest. */
  keep(file: string, contentDigest: string): boolean {
    const content = this.lastContent(file);
    if (!content || digest(content) !== contentDigest) return false;
    this.reserve(file);
    this.kept.add(file);
    return true;
  }

  /** Keeps the build from writing a file. */
  reserve(file: string): void {
    this.taken.add(nameOnDisk(file));
  }

  private lastContent(file: string): Buffer | undefined {
    try {
      return this.last?.files.has(file) ? fs.readFileSync(path.join(this.last.folder, file)) : undefined;
    } catch {
      // Another build has removed it, or it cannot be read. Either way it is written again.
      return undefined;
    }
  }
}

/** On macOS and Windows, a redirect from `Guides/` must not replace the page at `guides/`. */
function nameOnDisk(file: string): string {
  return ["darwin", "win32"].includes(process.platform) ? file.toLowerCase() : file;
}

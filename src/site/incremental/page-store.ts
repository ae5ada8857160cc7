import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { digest } from "../../workspace/cache.js";
import { markUsed } from "../cache-folder.js";

/** The version of the code, and then a line for each page. As one JSON text, it would be held in memory several times. */
const INDEX = "index.jsonl";

/**
 * The cache of one workspace's pages on the disk: one index, which every build reads, and a file for each page's
 * content, which is read only when the page must be written. What is missing or damaged counts as not stored.
 */
export class PageStore<Entry, Content> {
  private readonly folder: string;
  private readonly version = codeVersion();

  constructor(cacheFolder: string, workspaceRoot: string) {
    this.folder = path.join(cacheFolder, `pages-${digest(workspaceRoot)}`);
  }

  readIndex(): Map<string, Entry> {
    try {
      const lines = linesOf(this.read(INDEX));
      markUsed(this.folder);
      if (lines.next().value !== this.version) return new Map();
      return new Map(Array.from(lines, (line) => JSON.parse(line) as [string, Entry]));
    } catch {
      return new Map();
    }
  }

  /** Also removes all content but that which is named, so the cache never outgrows the site. */
  writeIndex(entries: ReadonlyMap<string, Entry>, usedContent: ReadonlySet<string>): void {
    const draft = `${INDEX}.${process.pid}`;
    this.tryTo(() => {
      this.write(draft, `${this.version}\n`);
      const file = fs.openSync(path.join(this.folder, draft), "a");
      try {
        for (const entry of entries) fs.appendFileSync(file, `${JSON.stringify(entry)}\n`);
      } finally {
        fs.closeSync(file);
      }
      fs.renameSync(path.join(this.folder, draft), path.join(this.folder, INDEX));
      const unused = fs.readdirSync(this.folder).filter((name) => name !== INDEX && !usedContent.has(name));
      for (const name of unused) fs.rmSync(path.join(this.folder, name), { force: true });
    });
  }

  /** Returns the name to read it by, which is its digest. */
  writeContent(content: Content): string {
    const json = Buffer.from(JSON.stringify(content));
    const name = digest(json);
    this.tryTo(() => this.write(name, json));
    return name;
  }

  readContent(name: string): Content | undefined {
    const json = this.tryTo(() => this.read(name));
    return json && digest(json) === name ? (JSON.parse(json.toString()) as Content) : undefined;
  }

  private read(name: string): Buffer {
    return fs.readFileSync(path.join(this.folder, name));
  }

  private write(name: string, content: string | Buffer): void {
    if (!fs.existsSync(this.folder)) fs.mkdirSync(this.folder);
    fs.writeFileSync(path.join(this.folder, name), content);
  }

  /** A cache that cannot be used, as on a full disk, costs only time. */
  private tryTo<T>(access: () => T): T | undefined {
    try {
      return access();
    } catch {
      return undefined;
    }
  }
}

function* linesOf(bytes: Buffer): Generator<string, void> {
  for (let start = 0, end; (end = bytes.indexOf("\n", start)) >= 0; start = end + 1) {
    yield bytes.toString("utf8", start, end);
  }
}

/** The files of the bundle that this code is in, which also tell apart two builds of one version. */
function codeVersion(): string {
  const folder = path.dirname(fileURLToPath(import.meta.url));
  const scripts = fs.readdirSync(folder).filter((name) => /\.c?[jt]s$/.test(name));
  return digest(...scripts.map((name) => fs.readFileSync(path.join(folder, name))));
}

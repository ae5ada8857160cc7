import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { ElementContent } from "hast";
import { packageVersion } from "../../findings/installation.js";
import { digest } from "../cache-folder.js";
import { finishBody, type Body } from "./finish.js";

/** Finished bodies by their content. Finishing is mostly highlighting, the largest cost of a build. */
export class BodyCache {
  /** How many bodies did not have to be finished again. */
  hits = 0;
  private readonly file: string;
  private readonly stored: Map<string, Body>;
  private readonly used = new Map<string, Body>();
  // The bundle that holds this code tells apart two builds of one version.
  private readonly maker = digest(packageVersion(), fs.readFileSync(fileURLToPath(import.meta.url)));

  constructor(cacheFolder: string, workspaceRoot: string) {
    this.file = path.join(cacheFolder, `bodies-${digest(workspaceRoot)}.json`);
    this.stored = this.load();
  }

  async finish(content: ElementContent[], siteRoot: string): Promise<Body> {
    const json = JSON.stringify(content);
    const key = digest(this.maker, siteRoot, json);
    const known = this.used.get(key) ?? this.stored.get(key);
    if (known) this.hits++;
    // Finishing works on a copy, since a part may show one node on several pages.
    const body = known ?? (await finishBody(JSON.parse(json) as ElementContent[], siteRoot));
    this.used.set(key, body);
    return body;
  }

  /** Keeps the bodies of this run and no others, so the file never outgrows the site. */
  save(): void {
    const draft = `${this.file}.${process.pid}`;
    try {
      fs.writeFileSync(draft, JSON.stringify([...this.used]));
      fs.renameSync(draft, this.file);
    } catch {
      fs.rmSync(draft, { force: true });
    }
  }

  private load(): Map<string, Body> {
    try {
      return new Map(JSON.parse(fs.readFileSync(this.file, "utf8")) as [string, Body][]);
    } catch {
      return new Map();
    }
  }
}

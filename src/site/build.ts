import fs from "node:fs";
import path from "node:path";
import type { Workspace } from "../workspace/workspace.js";
import { assembleSite } from "./assemble.js";
import { openCacheFolder } from "./cache-folder.js";
import { PageCache } from "./incremental/page-cache.js";
import { replaceOutput } from "./output/folder.js";
import { filesIn } from "./output/record.js";
import { publish, type Published } from "./publish.js";
import { PageRenderer } from "./render.js";
import { standaloneShell } from "./shell/standalone.js";

export interface BuildOptions {
  /** An absolute path. */
  readonly outDir: string;
  readonly base: string;
  readonly url: string | undefined;
  readonly env: NodeJS.ProcessEnv;
  readonly progress: (text: string) => void;
}

/** Builds the site of a workspace. A build that fails leaves `outDir` as it was. */
export async function buildSite(workspace: Workspace, options: BuildOptions): Promise<Published & { reused: number }> {
  const { outDir, base, url, env, progress } = options;
  return replaceOutput(outDir, base, async (draft) => {
    progress("Reading the workspace");
    const site = await assembleSite(workspace, { url });
    const cacheFolder = openCacheFolder(env);
    const cache = new PageCache(cacheFolder.path, workspace.root);
    const shell = standaloneShell(site, base, cacheFolder.path);
    const shellSettled = Promise.allSettled([shell]);
    try {
      const renderer = new PageRenderer(site, workspace, { base, path: "/" });
      const published = await publish(renderer, { draft, cache, shell, progress });
      const { folder } = await shell;
      for (const file of filesIn(folder)) draft.write(file, fs.readFileSync(path.join(folder, file)));
      return { ...published, reused: cache.reused };
    } finally {
      cache.save();
      await shellSettled;
      cacheFolder.close();
    }
  });
}

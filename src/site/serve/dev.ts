import type { Workspace } from "../../workspace/workspace.js";
import { openCacheFolder } from "../cache-folder.js";
import { PageCache } from "../incremental/page-cache.js";
import { standaloneShell } from "../shell/standalone.js";
import { liveMiddleware } from "./live-middleware.js";
import { LiveSite } from "./live-site.js";
import { startServer, type RunningServer } from "./server.js";

export interface DevOptions {
  readonly base: string;
  readonly port: number | undefined;
  readonly env: NodeJS.ProcessEnv;
  /** Gets the problems that edits bring. */
  readonly say: (text: string) => void;
}

/** Serves a workspace's site from its sources, in the same app that a build has. */
export async function startDevServer(
  workspace: Workspace,
  { base, port, env, say }: DevOptions,
): Promise<RunningServer> {
  const cacheFolder = openCacheFolder(env);
  const live = new LiveSite(workspace, { base, path: "/" }, new PageCache(cacheFolder.path, workspace.root), say);
  const release = () => {
    live.close();
    cacheFolder.close();
  };
  try {
    const shell = await standaloneShell((await live.current()).site, base, cacheFolder.path);
    const middleware = liveMiddleware(live, (page) => shell.document(page));
    const server = await startServer({ folder: shell.folder, base, port, middleware });
    return { url: server.url, close: () => server.close().finally(release) };
  } catch (error) {
    release();
    throw error;
  }
}

import { urlOfPath } from "../text/url.js";
import type { Workspace } from "../workspace/workspace.js";

const REMOTE = /^(?:(?:https?|ssh|git):\/\/(?:[^@/]*@)?|[\w.-]+@)([\w.-]+)(?::\d+(?=\/))?[:/]+(.+?)(?:\.git)?\/?$/;

/** The web address of the workspace's root, with a final slash: from config, or else from the `origin` remote. */
export function sourceRoot({ config, git }: Workspace): string | undefined {
  const configured = config.site?.sourceUrl;
  if (configured !== undefined) return configured ? configured.replace(/\/?$/, "/") : undefined;

  // A token in the remote's address must not reach the site, so the address is put together anew.
  const [, host = "", repository = ""] = REMOTE.exec(git.tryText(["remote", "get-url", "origin"])?.trim() ?? "") ?? [];
  const view = /(^|\.)gitlab\./.test(host) ? "-/blob" : /(^|\.)github\./.test(host) ? "blob" : undefined;
  if (view === undefined) return undefined;
  return `https://${host}/${urlOfPath(repository)}/${view}/HEAD/${urlOfPath(git.prefix)}`;
}

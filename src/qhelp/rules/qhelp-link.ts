import GithubSlugger from "github-slugger";
import { toString } from "mdast-util-to-string";
import { visit } from "unist-util-visit";
import type { Fault } from "../../findings/finding.js";
import type { Rule } from "../../findings/rule.js";
import { htmlAttributes } from "../../markup/html-attributes.js";
import { isScriptAddress } from "../../markup/html-safety.js";
import { nearest } from "../../text/nearest.js";
import { quote } from "../../text/phrasing.js";
import type { WorkspaceFiles } from "../../workspace/files.js";
import { decoded, isRemote } from "../addresses.js";
import type { Help, HelpLink } from "../help.js";
import { sibling } from "../paths.js";
import { didYouMean } from "../similar-files.js";
import { FOLDER, help, QUERY } from "./examples.js";

type Words = Pick<Fault, "problem" | "cure">;

const WEB_SCHEMES = ["https", "http", "mailto"];
const OTHER_SCHEMES = ["ftp", "ftps", "sftp", "rtsp", "smtp", "ntp"];
/** What is left of "https://" after a slip, or a second copy of it. */
const BROKEN_SCHEME = /^(?:[a-z]{2,7}:[/\\]*|h?t+ps?[;/]+|:\/\/)+/i;
const BARE_HOST = /^(?:www\.|h?t+ps?[;/]|:\/\/|[\w.-]+\.(?:com|org|net|io|dev|gov|edu)(?:[/:]|$))/i;

const linking = (href: string) => ({
  files: { [`${FOLDER}/ZipSlip.qhelp`]: help(`<references><li><a href="${href}">More</a></li></references>`) },
  beside: QUERY,
});

export const qhelpLink: Rule<{ files: WorkspaceFiles; help: Help }> = {
  id: "qhelp-link",
  summary: "Each link in help is a well-formed address, or leads to a file or heading that exists.",
  reason:
    "Help is read beside an alert, where a dead link leaves the reader with no way to learn more. A relative address " +
    "counts from the file that holds it. qlpress checks the form of a web address, and never requests it.",
  examples: [
    { title: "A web address", ...linking("https://example.com/archives") },
    { title: "A mistyped scheme", ...linking("htps://example.com/archives"), finds: "warning" },
    { title: "A web address with no scheme", ...linking("www.example.com/archives"), finds: "warning" },
    { title: "A file that is not there", ...linking("TarSlip.qhelp"), finds: "warning" },
  ],
  *check({ files, help }) {
    let anchors: Set<string> | undefined;
    for (const link of help.links) {
      const words = link.url.startsWith("#")
        ? anchorFault(link.url, help.query && (anchors ??= anchorsOf(help)))
        : addressFault(link, files);
      if (words) yield { ...link.location, severity: "warning", ...words };
    }
  },
};

function addressFault({ url, path, location }: HelpLink, files: WorkspaceFiles): Words | undefined {
  if (url === "") return { problem: "The link has no address.", cure: "Add the address, or remove the link." };
  if (isScriptAddress(url)) {
    const problem = `The address ${quote(url)} could run a script, so it is left out of every rendering.`;
    return { problem, cure: "Use a web address, or a file in the workspace." };
  }
  // A link may also name the Markdown or HTML that is rendered from other help.
  const targets = path === undefined ? [] : [path, ...(/\.(?:md|html)$/.test(path) ? renderedFrom(path) : [])];
  if (targets.some((each) => files.kind(each) !== undefined)) return undefined;
  if (BARE_HOST.test(url) || (isRemote(url) && isMistyped(url))) {
    const rest = url.replace(BROKEN_SCHEME, "");
    const meant = (/^m\w+:/i.test(url) && rest.includes("@") ? "mailto:" : "https://") + rest;
    const cure = URL.canParse(meant) && !isMistyped(meant) ? `Did you mean ${quote(meant)}?` : "Correct it.";
    return { problem: `${quote(url)} is not a valid web address.`, cure };
  }
  if (isRemote(url) && !/^file:/i.test(url)) return undefined;
  if (path === undefined) {
    return { problem: `${quote(url)} leads outside the workspace.`, cure: "Use a web address instead." };
  }
  return {
    problem: `${quote(url)} leads nowhere. There is no file ${path}.`,
    cure: didYouMean(files, path, location.file) ?? "Correct the path, or use a web address.",
  };
}

function renderedFrom(path: string): string[] {
  return [sibling(path, ".qhelp"), sibling(path, ".md")];
}

function isMistyped(url: string): boolean {
  const scheme = url.slice(0, Math.max(url.indexOf(":"), 0)).toLowerCase();
  if (scheme === "http" || scheme === "https") {
    return !/^https?:\/\/(?![/\\]|h?t+ps?[:/])/i.test(url) || !URL.canParse(url);
  }
  return ![...WEB_SCHEMES, ...OTHER_SCHEMES].includes(scheme) && nearest(scheme, WEB_SCHEMES, 2) !== undefined;
}

/** Without `anchors`, the help is only a part of a page, and its anchors are not known. */
function anchorFault(url: string, anchors: ReadonlySet<string> | undefined): Words | undefined {
  const anchor = decoded(url.slice(1)).replace(/^user-content-/, "");
  if (!anchors?.size || anchors.has(anchor) || anchors.has(anchor.toLowerCase())) return undefined;
  const meant = nearest(anchor, anchors);
  return {
    problem: `This page has no heading or anchor ${quote(url)}.`,
    cure: meant ? `Did you mean "#${meant}"?` : "Link to one of its headings, or use a web address.",
  };
}

/** The anchors that GitHub gives the page. A page that cannot be rendered has none. */
function anchorsOf({ content, title, ownTitle = title }: Help): Set<string> {
  if (!content) return new Set();
  const slugger = new GithubSlugger();
  const anchors = new Set(["", "top", ...[...new Set([title, ownTitle])].map((text) => slugger.slug(text))]);
  visit(content.body(), (node) => {
    if (node.type === "heading") anchors.add(slugger.slug(toString(node)));
    if (node.type !== "html") return;
    for (const { name, value } of htmlAttributes(node.value)) if (name === "id" || name === "name") anchors.add(value);
  });
  return anchors;
}

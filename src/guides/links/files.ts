import { pathFrom, reportNotAFile } from "../project/references.js";
import type { Span } from "../../markup/rst/index.js";
import type { Linking } from "./target.js";

/** What Sphinx tries for `name.*`, best first. */
const IMAGE_SUFFIXES = ["svg", "png", "gif", "jpg", "jpeg"];

/** Whether an address names its own scheme or host. */
export function isExternal(url: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** The image or download that reStructuredText names. */
export function fileTarget(
  written: string,
  position: Span,
  { project, page, files }: Linking,
): { kind: "file"; path: string } | undefined {
  const named = pathFrom(page.path, written, project.folder);
  const choices = named?.endsWith(".*") ? IMAGE_SUFFIXES.map((suffix) => named.slice(0, -1) + suffix) : [];
  const path = choices.find((each) => project.files.kind(each) === "file") ?? named;
  if (path !== undefined) files.add(path);
  if (path !== undefined && project.files.kind(path) === "file") return { kind: "file", path };
  return void reportNotAFile(written, path, position, page, project.files);
}

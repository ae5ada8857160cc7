/** A path with `/` as the path of a URL, whatever characters its names hold. */
export function urlOfPath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

import { UsageError } from "../findings/errors.js";
import { quote } from "../text/phrasing.js";

/** A path of a site with a slash at both ends: `docs`, `/docs` and `/docs/` are the same. */
export function sitePath(written: string): string {
  const names = written.split("/").filter((name) => name !== "");
  if (names.some((name) => !/^[\w~@+.-]+$/.test(name) || /^\.\.?$/.test(name))) {
    throw new UsageError(
      `${quote(written)} is not a path to serve a site under. Write one such as /docs/, with letters, digits and -_.~@+ only.`,
    );
  }
  return ["", ...names, ""].join("/");
}

import { unescape } from "node:querystring";
import * as v from "valibot";
import { described } from "./values.js";

const webUrl = v.pipe(v.string(), v.regex(/^https?:\/\/\S+$/, "It must start with https:// or http://"));

/** It becomes the name of a file, so it must stay in the site's folder on every system, also when it is decoded. */
function isOldAddress(path: string): boolean {
  const names = unescape(path).split("/");
  return !names.some((name) => name.startsWith(".") || name.length > 200 || /[\p{Cc}"#*:<>?\\|]/u.test(name));
}

const redirects = v.record(
  v.pipe(
    v.string(),
    v.check(isOldAddress, 'An old address is a path such as /old/page.html, with no "..", "?" or "#"'),
  ),
  v.pipe(
    v.string(),
    v.regex(
      /^(?:https?:\/\/[!-~]+|(?!\/\/)[^\s:\\]*(?:[?#][!-~]*)?)$/,
      "A new address is a path such as /guides/, or starts with https://",
    ),
  ),
);

export const siteSettings = described(
  "The site that qlpress site builds.",
  v.strictObject({
    title: described("The name in the top bar and on the home page.", v.pipe(v.string(), v.nonEmpty())),
    description: described("The sentence under the title on the home page.", v.string()),
    base: described("The path that the site is served under, such as /docs/.", v.string()),
    url: described("The site's public address, for its sitemap, feed and canonical links.", webUrl),
    redirects: described("Old addresses of the site, each with the address that it leads to.", redirects),
    sourceUrl: described(
      "The address that a file's path is appended to for a link to its source, or false for no such links.",
      v.union([webUrl, v.literal(false)]),
    ),
  }),
);

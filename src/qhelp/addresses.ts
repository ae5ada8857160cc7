import type { Root } from "mdast";
import { visit } from "unist-util-visit";
import { addressEdits } from "../markup/html-attributes.js";
import { edited } from "../markup/html-safety.js";

const REMOTE = /^(?:[a-z][a-z\d+.-]+:|\/\/)/i;

/** Whether an address has a scheme or a host. One letter before the colon is a drive. */
export function isRemote(url: string): boolean {
  return REMOTE.test(url);
}

export function isImageFile(path: string): boolean {
  return /\.(?:avif|bmp|gif|jpe?g|png|svg|webp)$/i.test(path);
}

/** The decoded path of a relative address, and its query and fragment as they were written. */
export function splitAddress(url: string): { path: string; suffix: string } {
  const end = url.search(/[?#]|$/);
  return { path: decoded(url.slice(0, end)), suffix: url.slice(end) };
}

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Replaces the address of each link and image in `tree`, in raw HTML too. */
export function replaceAddresses(tree: Root, replace: (url: string) => string): Root {
  visit(tree, (node) => {
    if ("url" in node) node.url = replace(node.url);
    else if (node.type === "html") node.value = edited(node.value, addressEdits(node.value, replace));
  });
  return tree;
}

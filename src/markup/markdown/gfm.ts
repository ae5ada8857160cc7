import remarkGfm from "remark-gfm";
import { unified, type Data } from "unified";

/** The parser's extensions for GitHub's dialect. They are built once, since a site parses thousands of short texts. */
export const GFM: Data = unified().use(remarkGfm).freeze().data();

import { scratch } from "../support/scratch.js";

export const PAGE = "src/Page.qhelp";

export function query(tags: Record<string, string> = {}) {
  const lines = Object.entries({ name: "Title", id: "java/page", ...tags }).map(
    ([key, value]) => ` * @${key} ${value}\n`,
  );
  return `/**\n${lines.join("")} */\nselect 1\n`;
}

/** A help file whose content starts on line 3. */
export const help = (content: string) => `<!DOCTYPE qhelp SYSTEM "qhelp.dtd">\n<qhelp>\n${content}\n</qhelp>\n`;
export const overview = (content: string) => help(`<overview>${content}</overview>`);
export const fragment = (content: string) => help(`<fragment>${content}</fragment>`);

/** A workspace with one page and its query. */
export const withPage = (content, beside = {}) => scratch({ [PAGE]: content, "src/Page.ql": query(), ...beside });

export const render = (content, beside = {}, ...flags: string[]) =>
  withPage(content, beside).run("qhelp", "render", ...flags, PAGE);

/** The Markdown of a page that renders cleanly, without its title. */
export async function markdownOf(content, beside = {}, ...flags: string[]) {
  const { status, stdout, stderr } = await render(content, beside, ...flags);
  if (status !== 0 || stderr) throw new Error(stderr);
  return stdout.replace(flags.includes("--compat") ? /^# Title\n/ : /^# Title\n\n/, "");
}

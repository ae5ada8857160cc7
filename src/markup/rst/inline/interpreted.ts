import type { PhrasingContent } from "mdast";
import { SIMPLE_NAME } from "../names.js";
import { element } from "../nodes.js";
import { AT_END, mayStartAt, nameBefore, opensMarkup } from "./boundaries.js";
import { phraseReference } from "./references.js";
import { RoleCall } from "./role.js";
import { findRole, ROLES } from "./roles.js";
import type { MarkupReader, Scanner } from "./scanner.js";

const INTERPRETED_END = new RegExp(`(?<!(?<!\\0)[\\s\\0])\`(?::(${SIMPLE_NAME}):)?(__?)?${AT_END}`, "gu");

/** Text in single backticks: a link if underscores follow it, else the content of a role. */
export const readInterpreted: MarkupReader = (tick, scanner) => {
  const { text, parser } = scanner;
  const content = tick + 1;
  const start = roleStart(tick, scanner) ?? tick;
  if (start === tick ? !opensMarkup(text.masked, tick, content) : !/\S/.test(text.masked.charAt(content)))
    return undefined;
  const closer = scanner.close(INTERPRETED_END, start, content);
  if (!closer) return scanner.plain(start, content);

  const end = closer.index + closer[0].length;
  const [, suffix, underscores] = closer;
  const prefix = start < tick ? text.masked.slice(start + 1, tick - 1) : undefined;
  if ([prefix, suffix, underscores].filter(Boolean).length > 1) {
    const problem = underscores ? "This has both a role and the underscore of a link." : "This has two roles.";
    parser.report("syntax", text.span(start, end), problem, "Remove one of the two.");
    return scanner.plain(start, end);
  }
  if (underscores) return { start, end, nodes: phraseReference(content, closer.index, underscores, scanner) };
  return {
    start,
    end,
    nodes: runRole(prefix ?? suffix, new RoleCall(text, content, closer.index, text.span(start, end)), scanner),
  };
};

/** Where the `:role:` starts that ends just before a backtick. */
function roleStart(tick: number, { text: { masked }, done }: Scanner): number | undefined {
  if (masked[tick - 1] !== ":") return undefined;
  const name = nameBefore(
    masked,
    tick - 1,
    done + 1,
    (at) => masked[at - 1] === ":" && (at - 1 === done || mayStartAt(masked, at - 1)),
  );
  return name === undefined ? undefined : name - 1;
}

function runRole(written: string | undefined, call: RoleCall, { parser }: Scanner): PhrasingContent[] {
  const name = (written ?? parser.defaultRole)?.toLowerCase();
  if (name === undefined) {
    // A title and an address make a link that lacks its underscores.
    const [problem, cure] =
      call.title && /^\w+:\/\//.test(call.target)
        ? ["This is shown as italic text, not as a link.", 'Put "__" after the closing backtick.']
        : ["Single backticks make italic text, not code.", "Use double backticks."];
    parser.report("default-role", call.position, problem, cure);
    return [element("cite", call.children, call.position)];
  }
  const role = parser.roles.get(name) ?? findRole(name);
  if (role) return role(call);
  if (written) {
    const spelling = { name, known: () => [...ROLES.keys(), ...parser.roles.keys()] };
    parser.report(
      "syntax",
      call.position,
      `The role "${written}" is unknown.`,
      "Use a role that the manual lists.",
      spelling,
    );
  }
  return [{ type: "inlineCode", value: call.text, position: call.position }];
}

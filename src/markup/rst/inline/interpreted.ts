import type { PhrasingContent } from "mdast";
import { similarName } from "../fault-log.js";
import { SIMPLE_NAME } from "../names.js";
import { element } from "../nodes.js";
import type { Parser } from "../parser.js";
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
  if (name === undefined) return [withoutRole(call, parser)];
  const role = parser.roles.get(name) ?? findRole(name);
  if (role) return role(call);
  if (written) {
    const suggest = () => similarName(name, [...ROLES.keys(), ...parser.roles.keys()]);
    parser.report("syntax", call.position, `The role "${written}" is unknown.`, "Use a role that the manual lists.", {
      suggest,
    });
  }
  return [{ type: "inlineCode", value: call.text, position: call.position }];
}

/** Single backticks make the title of a work, but authors nearly always mean code or a link. */
function withoutRole(call: RoleCall, parser: Parser): PhrasingContent {
  const { position, verbatim } = call;
  if (call.title && /^\w+:\/\//.test(call.target)) {
    const problem = "This is shown as italic text, not as a link.";
    parser.report("default-role", position, problem, 'Put "__" after the closing backtick.');
  } else {
    // If the closing backtick is already doubled, only the opening one is missing.
    const ticks = verbatim.endsWith("`") ? [position.start.offset] : [position.start.offset, position.end.offset - 1];
    const edits = ticks.map((tick) => ({ start: tick, end: tick + 1, text: "``" }));
    // In a literal, a backslash would show, and a backtick could end it early.
    const fix = /\\|`.|<\w+:\/\//.test(verbatim) ? undefined : { edits };
    parser.report("default-role", position, "Single backticks make italic text, not code.", "Use double backticks.", {
      fix,
    });
  }
  const children = call.children.map((node) => ({ ...node, data: { isMeantAsCode: true } }));
  return element("cite", children, position);
}

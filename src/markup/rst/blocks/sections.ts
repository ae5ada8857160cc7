import type { BlockContent, Heading } from "mdast";
import { isBlank, sliceLine } from "../lines.js";
import { spanOf, styledParagraph } from "../nodes.js";
import type { Parser } from "../parser.js";
import type { Line } from "../source.js";
import { columnWidth } from "../tables/columns.js";
import type { Construct } from "./construct.js";

/** An adornment that is shorter than both this and its title is ordinary text. */
const SURE_LENGTH = 4;

/** Whether a line is one punctuation character, repeated. */
function isAdornment(line: Line | undefined): line is Line {
  const mark = line?.text[0];
  return !!line && !!mark && /[!-/:-@[-`{-~]/.test(mark) && line.text === mark.repeat(line.text.length);
}

export const transition: Construct = {
  name: "transition",
  read(line, reader, parser) {
    if (!isAdornment(line) || line.text.length < SURE_LENGTH || !isBlank(reader.peek(1))) return undefined;
    reader.index++;
    if (!parser.allowsSections) {
      parser.report("syntax", [line], "A transition cannot be inside another element.", "Remove it, or unindent it.");
    }
    return [{ type: "thematicBreak", position: parser.span([line]) }];
  },
};

/** A transition separates two things, so it cannot open a document or a section, follow another, or come last. */
export function checkTransitions(blocks: readonly BlockContent[], parser: Parser): void {
  // A directive that shows nothing is enough to keep them apart, so the source decides.
  const { path, lines } = parser.source;
  const isEmpty = (from: number, to?: number) => lines.slice(from, to).every(isBlank);
  blocks.forEach((block, index) => {
    const { file, start, end } = spanOf(block);
    if (block.type !== "thematicBreak" || file !== path) return;
    const before = blocks[index - 1];
    const mayOpen =
      !before || ((before.type === "heading" || before.type === "thematicBreak") && spanOf(before).file === path);
    const opens = mayOpen && isEmpty(before ? spanOf(before).end.line : 0, start.line - 1);
    if (!opens && !(index === blocks.length - 1 && isEmpty(end.line))) return;
    parser.report(
      "syntax",
      spanOf(block),
      "This transition has no text on one of its sides.",
      "Remove it. If it underlines a title, remove the blank line above it.",
    );
  });
}

export const underlinedTitle: Construct = {
  name: "title",
  followedBy: "anything",
  read(line, reader, parser) {
    const underline = reader.peek(1);
    if (!isAdornment(underline) || underline.text.length < Math.min(SURE_LENGTH, columnWidth(line.text)))
      return undefined;
    reader.index += 2;
    return [section(line, underline, [line, underline], parser)];
  },
};

export const overlinedTitle: Construct = {
  name: "title",
  followedBy: "anything",
  read(overline, reader, parser) {
    const [title, underline] = [reader.peek(1), reader.peek(2)];
    if (!isAdornment(overline) || !title?.text) return undefined;
    const matches = underline?.text === overline.text;
    if (overline.text.length < SURE_LENGTH && (!matches || columnWidth(title.text) > overline.text.length))
      return undefined;

    const lines = isAdornment(underline) ? [overline, title, underline] : [overline, title];
    reader.index += lines.length;
    if (!matches) {
      const problem = "This line starts a title, but no underline below the title matches it.";
      parser.report("syntax", [overline], problem, "Make the two lines the same, or put a blank line after this one.");
    }
    return [section(title, overline, lines, parser, matches)];
  },
};

function section(title: Line, adornment: Line, lines: readonly Line[], parser: Parser, isValid = true): BlockContent {
  const words = [sliceLine(title, title.indent)];
  const room = adornment.text.length - columnWidth(title.text);
  if (room < 0 && isValid) {
    const problem = `The title is ${adornment.text.length - room} characters wide, but this line has only ${adornment.text.length}.`;
    parser.report("syntax", [adornment], problem, "Make the line at least as long as the title.");
  }
  parser.constraints.push({ kind: "title", position: parser.span(words), room });

  const [children, position] = [parser.inline(words), parser.span(lines)];
  if (!parser.allowsSections) {
    parser.report(
      "syntax",
      words,
      "A section cannot start inside another element.",
      'Unindent the title, or use "rubric".',
    );
    return styledParagraph("rubric", children, position);
  }
  const level = enterSection(`${adornment.text[0]}${adornment === lines[0] ? " over" : ""}`, words, parser);
  return { type: "heading", depth: Math.min(level, 6) as Heading["depth"], children, position };
}

/** The level of a section whose title is adorned in the given style. */
function enterSection(style: string, title: readonly Line[], parser: Parser): number {
  const { titleStyles, sectionLevel } = parser;
  const level = titleStyles.indexOf(style) + 1 || titleStyles.length + 1;
  if (level > sectionLevel + 1) {
    const problem = `This title's style makes it level ${level}, directly inside a section of level ${sectionLevel}.`;
    parser.report(
      "syntax",
      title,
      problem,
      `Adorn it with "${titleStyles[sectionLevel]?.[0]}", as other titles of level ${sectionLevel + 1} are.`,
    );
  }
  if (level > titleStyles.length) titleStyles.push(style);
  parser.sectionLevel = level;
  return level;
}

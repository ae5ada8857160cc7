import type { Code, Construct, Event, State } from "micromark-util-types";
import type { Processor } from "unified";
import { LONG_BLOCK } from "./excess-markup.js";

// Wherever markup could start and does not, which with GitHub's autolinks is at every word, micromark begins a new text
// token. It joins them at the end with one splice for each run, so a paragraph's time grows with its square. Joined as
// they are read, they give the same tree in linear time.

/** Whether {@link joinedText} is worth its cost, which is about a fifth more time on ordinary text. */
export function hasLongBlock(text: string): boolean {
  return text.length > LONG_BLOCK && text.split("\n\n").some((block) => block.length > LONG_BLOCK);
}

/** A remark plugin that changes no result. */
export function joinedText(this: Processor): void {
  const data = this.data();
  // The key `null` is tried after every other construct has failed.
  const extension = { text: { null: plainText("text") }, string: { null: plainText("string") } };
  data.micromarkExtensions = [...(data.micromarkExtensions ?? []), extension];
}

function plainText(content: "text" | "string"): Construct {
  return {
    resolveTo: joinLastTwo,
    tokenize(effects, ok) {
      const constructs = this.parser.constructs[content];
      const mayFollow = ({ previous }: Construct) => !previous || previous.call(this, this.previous);
      const mayStartMarkup = (code: number) => {
        const candidates = constructs[code];
        return Array.isArray(candidates) && candidates.some(mayFollow);
      };
      const consume: State = (code) => {
        effects.consume(code);
        return inside;
      };
      const inside = (code: Code): State | undefined => {
        if (code !== null && !mayStartMarkup(code)) return consume(code);
        effects.exit("data");
        return ok(code);
      };
      return (code) => {
        effects.enter("data");
        return consume(code);
      };
    },
  };
}

function joinLastTwo(events: Event[]): Event[] {
  const [earlier, last] = [events.at(-3)?.[1], events.at(-1)?.[1]];
  if (earlier?.type === "data" && last) {
    earlier.end = last.end;
    events.length -= 2;
  }
  return events;
}

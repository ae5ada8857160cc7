import { documenting, withMembers, type Entry, type Outline } from "../../library/index.js";
import type { DeclaredName, SearchFacts } from "../model.js";
import type { Comments } from "./comment.js";

/** `DataFlow::Global::PathNode.getNode` is this deep. What is deeper is seldom meant for users. */
const DEEPEST_USUAL = 4;

/** The declarations that a file's page describes, by the names that users write. */
export function searchFacts(file: Entry, outline: Outline, comments: Comments): SearchFacts {
  const { isExperimental } = file;
  const declarations = file.members.flatMap((top) => {
    const usual = isExperimental ? 0.3 : outline.entryExports.has(top.symbol) ? 0.9 : 0.5;
    return withMembers([top]).flatMap((entry): DeclaredName[] => {
      const { symbol, name, anchor, isDeprecated } = entry;
      if (symbol.kind === "characteristic") return [];
      const doc = documenting(symbol)?.doc;
      const importance = isDeprecated ? 0.1 : symbol.has("override") || entry.depth > DEEPEST_USUAL ? 0.2 : usual;
      return [{ name, kind: symbol.kind, anchor, summary: doc && comments.summary(doc), importance }];
    });
  });
  return { declarations, demoted: file.isDeprecated || isExperimental };
}

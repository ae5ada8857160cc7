/** The first sentence of a comment, on one line. */
export function firstSentence(text: string): string {
  const paragraph = (text.split(/\n[ \t]*(?:\n|```)/, 1)[0] ?? "").replace(/\s+/g, " ");
  return /^.*?(?<!\b(?:e\.g|i\.e))\.(?= [A-Z]|$)/.exec(paragraph)?.[0] ?? paragraph;
}

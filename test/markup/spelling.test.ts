import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { americanSpelling, findBritishSpellings } from "../../src/markup/spelling/index.js";

const words = (text: string) => text.trim().split(/\s+/);
const flagged = (prose: string) => findBritishSpellings(prose).map(({ british }) => british);

describe("americanSpelling", () => {
  it.each(
    words(`
      minimise>minimize unsanitised>unsanitized sanitises>sanitizes deserialisation>deserialization
      tokenisers>tokenizers customisable>customizable oxidisable>oxidizable organisational>organizational
      monomorphising>monomorphizing incentivise>incentivize criticised>criticized emphasises>emphasizes
      prioritises>prioritizes memoise>memoize cognisant>cognizant analyse>analyze reanalysing>reanalyzing
      analysers>analyzers behaviour>behavior misbehaviours>misbehaviors neighbourhood>neighborhood
      unfavourable>unfavorable colourise>colorize centre>center centred>centered centring>centering
      datacentres>datacenters kilometre>kilometer manoeuvrable>maneuverable defences>defenses licence>license
      modelling>modeling unlabelled>unlabeled cancelled>canceled signalling>signaling marvellous>marvelous
      fulfil>fulfill enrolment>enrollment skilfully>skillfully programmes>programs anaesthetise>anesthetize
      paediatric>pediatric foetus>fetus connexion>connection moulded>molded artefacts>artifacts greyed>grayed
      cheques>checks chequered>checkered practising>practicing sceptical>skeptical
    `).map((pair) => pair.split(">") as [string, string]),
  )("respells %s as %s", (british, american) => {
    expect(americanSpelling(british)).toBe(american);
    expect(americanSpelling(american)).toBeUndefined();
  });

  it("leaves alone what is also standard American", () => {
    const american = words(`
      analyses paralyses precise imprecise dialogue catalogue cancellation cancellable marshalling queueing judgement
      otherwise bitwise advise supervised improvisation promises compromised premises surprise enterprise exercising
      advertised expertise franchise arise arising sunrise raised noise disguise disable redisabled crises irises
      trellises metropolises neuritises four hours resource contour glamour courier controlled compelled installed
      fulfilled spelling caller programmed programmer acre genre timbre metrics centric silence homoerotic should
      cost cosine greyhound spelt constructor
    `);
    expect(american.filter(americanSpelling)).toEqual([]);
  });

  it("keeps the case", () => {
    expect(["Modelled", "BEHAVIOUR", "Ageing"].map(americanSpelling)).toEqual(["Modeled", "BEHAVIOR", "Aging"]);
  });

  it("passes over names and identifiers", () => {
    const names = ["MITRE", "Spectre", "Cypher", "Denise", "Louise", "isColour", "NotInitialised", "colour2", ""];
    expect(names.filter(americanSpelling)).toEqual([]);
    expect(americanSpelling("spectre")).toBe("specter");
  });
});

describe("findBritishSpellings", () => {
  it("gives each word with its offset", () => {
    expect(findBritishSpellings("😀 Modelling of\ncolours.")).toEqual([
      { offset: 3, british: "Modelling", american: "Modeling" },
      { offset: 16, british: "colours", american: "colors" },
    ]);
  });

  it.each([
    "colour.",
    "colour: red",
    "(colour),",
    "“colour”",
    "the colour's name",
    "colour(s)",
    "**colour**",
    "well...colour",
    "colour...well",
    "red—colour",
    "red--colour",
    "high-colour-depth",
    "utf8-colour",
    "camelCase-colour",
    "swift-6.3-colour",
    "size/colour",
    "Size/colour.",
    "[colour](https://example.com/behaviour)",
    "colour,www.example.com/behaviour",
  ])("reads %s as prose", (prose) => {
    expect(flagged(prose)).toEqual(["colour"]);
  });

  it.each(
    words(String.raw`
      https://example.com/a,colour <https://example.com/(colour)> www.example.com?colour mailto:colour
      colour@example.com @colour $colour #colour colour.txt Theme.colour .colour colour.h5 ./colour ../colour /colour
      colour/ ~/colour src/colour theme/dark/colour unified/unsanitised-input java/unsanitised-input C:\colour theme::colour theme->colour
      get_colour _colour getColour ColourMap colour2 colour() colour(red) --colour --no-colour colour=red décolour
    `),
  )("reads %s as code", (code) => {
    expect(flagged(`See ${code} here.`)).toEqual([]);
  });

  it("finds nothing once its cures are applied", () => {
    const piece = fc.constantFrom(...words("colour Centred ANALYSE un is e ll ing . / - _ ( ) : @ é"), " ", "\n");
    fc.assert(
      fc.property(fc.string({ unit: piece, maxLength: 12 }), (prose) => {
        const cured = findBritishSpellings(prose).reduceRight((text, { offset, british, american }) => {
          expect(text.startsWith(british, offset)).toBe(true);
          return text.slice(0, offset) + american + text.slice(offset + british.length);
        }, prose);
        expect(flagged(cured)).toEqual([]);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it("copes with long runs that have no space", () => {
    expect(flagged("colour-".repeat(20_000))).toHaveLength(20_000);
    expect(flagged("colour/".repeat(20_000))).toEqual([]);
    expect(flagged("colour".repeat(20_000))).toEqual([]);
  });
});

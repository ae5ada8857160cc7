/**
 * One regular difference between the two spellings: the letters `british` become `american` where the word's
 * earlier letters end in one of `stems` and its later letters start with one of `endings`.
 *
 * Stems and endings are patterns, separated by white space, in which `\b` is the edge of the word. A stem with no `\b`
 * takes any prefix, and an ending with no `\b` takes any suffix.
 */
export interface Family {
  readonly british: string;
  readonly american: string;
  readonly stems?: string;
  readonly endings?: string;
  /** Stems that look like members, and are not. */
  readonly except?: string;
}

const r = String.raw;

const VERB_ENDINGS = r`(?:e[sdr]?|ers|edly|ing(?:s|ly)?|ements?|abl[ey]|abilit(?:y|ies)|ation(?:s|al|ally|ists?)?)\b`;

/** Roots in which "-ise" is not the Greek suffix. Unlike the verbs that take the suffix, they are a closed set. */
const ISE_ROOTS = r`
  w (?<!i)v (?<![ia])c pr desp (?<!ar)ch merchand parad advert chast expert treat \bmort pract
  prom prem surm \b(?:de|che|re)m \b(?:a|ce|sun|moon|earth|up|high|low|mid|re)r \bval soub
  \b(?:un|re|non|auto)d`;

/** Nouns in "-is", whose plurals and participles look like those of the verbs. */
const IS_NOUNS = r`
  trell portcull amaryll chrysal (?:acro|metro|megalo|necro|cosmo)pol \bmant clemat glott clitor verdigr
  derm cannab \bpen \bfin \bten \bmarqu probosc \badon \bcut \blor \bpast oxal corydal coll cull [^aeo]s x rr gg
  (?<!san|dig|prior|sens|secur|commod|\bun|paras|graph)it(?=ises)`;

const METRIC = "(?:giga|mega|kilo|hecto|deca|deci|centi|milli|micro|nano|pico)?";

const RE_STEMS = r`
  cent theat fib calib meag somb scept sepulch reconnoit saltpet goit manoeuv maneuv
  \b(?:lack)?lust \b(?:sab|mit|nit|tit|louv|spect|philt)
  \b${METRIC}(?:met|lit)`;

const AE_ROOTS = r`(?:an|par|kin|syn|hyper)(?=aesthe) gyn(?=aeco) pal(?=aeo) \b(?=aetiolog) \bc(?=aesium)`;

const REGULAR: readonly Family[] = [
  // Writers coin these verbs freely ("monomorphise"), so the rule is open and the exceptions are listed.
  {
    british: "is",
    american: "iz",
    stems: "[a-z]{2}[b-df-hj-np-tvx] memo ghetto hero loqu archa hebra juda dandy",
    endings: VERB_ENDINGS,
    except: `${ISE_ROOTS} ${IS_NOUNS}`,
  },
  { british: "is", american: "iz", stems: "cogn", endings: "an[ct]" },
  // "analyses" and its like are also the plurals of nouns in "-ysis".
  {
    british: "ys",
    american: "yz",
    stems: "anal catal paral dial hydrol electrol pyrol breathal",
    endings: r`(?!es\b)${VERB_ENDINGS}`,
  },
  {
    british: "our",
    american: "or",
    stems: r`
      \bh?arb \bard arm behavi cand clam clang col demean \bdol enam endeav fav ferv flav hon hum lab neighb
      \b(?:mal)?od parl ranc \brig rum sav splend succ tum \bval vap \bvig`,
  },
  { british: "re", american: "er", stems: RE_STEMS, endings: r`s?\b ly ness less board piece fold line glass goer` },
  { british: "r", american: "er", stems: RE_STEMS, endings: r`(?:ed|ings?)\b (?<=vr)ab`, except: "lust" },
  { british: "enc", american: "ens", stems: r`def \boff \bpret \b(?:un|re|sub)?lic`, endings: "e ing" },
  // American English doubles a final "l" only in a stressed syllable: "modeled", but "controlled".
  {
    british: "ll",
    american: "l",
    stems: r`
      barre beve bushe cance caro cavi channe chise counci counse cudge dia disheve drive \bdue ename equa flanne
      fue funne grove grue imperi initia jewe kenne labe leve libe marve meda mode pane parce peda penci pumme
      quarre rave reve riva shove shrive signa snive snorke spira squirre stenci swive tasse tinse tota towe tramme
      tria tunne wease yode bowe devi`,
    endings: r`(?:ed|ers?|ing(?:s|ly)?|ors?|orships?|ists?)\b`,
  },
  { british: "ll", american: "l", stems: "marve libe", endings: "ous" },
  { british: "ll", american: "l", stems: "tranqui", endings: "i[sz]" },
  { british: "ll", american: "l", stems: r`\bwoo`, endings: "en" },
  { british: "l", american: "ll", stems: r`fulfi enro insta disti \binsti enthra \bappa`, endings: r`s?\b ment` },
  { british: "l", american: "ll", stems: r`ski \bwi`, endings: "ful" },
  { british: "mme", american: "m", stems: r`progra \b${METRIC}gra`, endings: r`s?\b` },
  { british: "ae", american: "e", stems: AE_ROOTS },
  { british: "aem", american: "em", stems: r`\bh an leuk septic tox isch glyc \bur`, endings: "[aio]" },
  { british: "paed", american: "ped", stems: r`\b cyclo`, endings: "[io]" },
  {
    british: "oe",
    american: "e",
    stems: r`rrh \bhom(?=oeo) \bapn man(?=oeuv) \bf(?=oet[aiu]) \b(?=oe(?:dem|soph|strog))`,
    endings: "[a-z]",
  },
  { british: "xion", american: "ction", stems: "conne infle defle refle" },
  { british: "ould", american: "old", stems: r`\b(?:re|un|s)?m` },
];

/** Words that follow no rule: the British root, the American root, and the endings that both take. */
const IRREGULAR: readonly (readonly [british: string, american: string, endings?: string])[] = [
  ["aerofoil", "airfoil", "s?"],
  ["aeroplane", "airplane", "s?"],
  ["ageing", "aging"],
  ["aluminium", "aluminum"],
  ["artefact", "artifact", "s? ual"],
  ["baulk", "balk", "s? ed ing"],
  ["behov", "behoov", "e[sd]? ing"],
  ["callisthenic", "calisthenic", "s?"],
  ["carburett", "carburet", "ors? ers?"],
  ["cheque", "check", "s? books?"],
  ["chequ", "check", "ed ing ers? ered ering erboards?"],
  ["cos", "coz", "y ier iest ily iness"],
  ["cypher", "cipher", "s? ed ing texts?"],
  ["draught", "draft", "s? ed ing y ier iest iness sm[ae]n smanship"],
  ["furore", "furor", "s?"],
  ["gaol", "jail", "s? ed ing ers?"],
  ["grey", "gray", "s? ed ing er est ish ness scale list(?:s|ed|ing)?"],
  ["jewellery", "jewelry"],
  ["kerb", "curb", "s? ed ing side"],
  ["learnt", "learned"],
  ["liquorice", "licorice"],
  ["maths", "math"],
  ["mediaeval", "medieval", "s? ism ists?"],
  ["misspelt", "misspelled"],
  ["moult", "molt", "s? ed ing"],
  ["plough", "plow", "s? ed ing m[ae]n"],
  ["practis", "practic", "e[sd]? ing"],
  ["pyjama", "pajama", "s?"],
  ["rouble", "ruble", "s?"],
  ["sceptic", "skeptic", "s? al ally ism"],
  ["specialit", "specialt", "y ies"],
  ["sulph", "sulf", "ur uric urous ates? ides?"],
  ["tyre", "tire", "s?"],
  ["waggon", "wagon", "s? ers?"],
];

export const FAMILIES: readonly Family[] = [
  ...REGULAR,
  ...IRREGULAR.map(([british, american, endings = ""]) => ({
    british,
    american,
    stems: r`\b(?:un|re|de|en|sub|non|anti|up|down|snow)?`,
    endings: endings
      .split(" ")
      .map((ending) => r`${ending}\b`)
      .join(" "),
  })),
];

/** With a capital these are nearly always names, which keep their spelling: MITRE, the Spectre attack, Neo4j's Cypher. */
export const NAMES: ReadonlySet<string> = new Set(
  "mitre spectre cypher fibre sabre louvre tyre grey armour denise annelise marise".split(" "),
);

const NAMES = {
  everyType: "toString getAQlClass",
  global: "any none toUrl",
  boolean: "booleanAnd booleanNot booleanOr booleanXor",
  date: "daysTo getDay getHours getMinutes getMonth getSeconds getYear toISO",
  number: `abs acos asin atan ceil copySign cos cosh exp floor gcd log log10 log2 maximum minimum nextAfter nextDown
    nextUp pow signum sin sinh sqrt tan tanh toBigInt toUnicode ulp`,
  bits: "bitAnd bitLength bitNot bitOr bitShiftLeft bitShiftRight bitShiftRightSigned bitXor",
  string: `charAt codePointAt codePointCount indexOf isLowercase isUppercase length matches prefix regexpCapture
    regexpFind regexpMatch regexpReplaceAll replaceAll splitAt substring suffix toDate toFloat toInt toLowerCase
    toUpperCase trim`,
  qlBuiltins: `QlBuiltins BigInt EquivalenceRelation EquivalenceClass getEquivalenceClass ExtensionId InternSets Set
    getSet contains NewEntity`,
};

/** The predicates, types and modules that QL has without any library. */
export const BUILT_IN_NAMES: ReadonlySet<string> = new Set(Object.values(NAMES).flatMap((names) => names.split(/\s+/)));

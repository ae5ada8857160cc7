export { findBritishSpellings, type BritishSpelling } from "./prose.js";
export { americanSpelling } from "./word.js";

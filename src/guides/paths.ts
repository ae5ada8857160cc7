/** The files that can hold a guide's text, as a page or an include. */
export const GUIDE_TEXT = /\.(rst|rest|txt|inc|md|markdown)$/i;

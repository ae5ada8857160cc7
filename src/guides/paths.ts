/** The files that can hold a guide's text, as a page, an include or a setting. */
export const GUIDE_TEXT = /\.(rst|rest|txt|inc|md|markdown|mdx|mdown|mdwn|mkdn?|rts)$|(^|\/)conf\.py$/i;

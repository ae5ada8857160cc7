export const PAGE = "docs/tracking-data.rst";

const TITLE = "Tracking data\n=============\n\n";

/** The page that an example is about. */
export function page(body: string): Record<string, string> {
  return { [PAGE]: `${TITLE}${body}\n` };
}

/** A page to link to. */
export const RUST_GUIDE = {
  "docs/rust-calls.rst": ".. _rust-calls:\n\nFinding calls in Rust\n=====================\n",
};

/** A place in a file. The path is relative to the workspace root, with `/`; lines and columns start at 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export type InputFaultKind = "missing" | "outside" | "limit" | "encoding" | "syntax";

/** Thrown when a user's file cannot be read any further. */
export class InputFault extends Error implements Location {
  override readonly name = "InputFault";
  readonly file: string;
  readonly line: number;
  readonly column: number;

  constructor(
    readonly kind: InputFaultKind,
    where: Location | string,
    readonly problem: string,
    readonly cure: string,
  ) {
    super(`${problem} ${cure}`);
    ({ file: this.file, line: this.line, column: this.column } = typeof where === "string" ? startOf(where) : where);
  }
}

export function startOf(file: string): Location {
  return { file, line: 1, column: 1 };
}

/** The result of `read`, or the input fault that it threw, for callers that go on with the other files. */
export function attempt<T>(read: () => T): T | InputFault {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputFault) return error;
    throw error;
  }
}

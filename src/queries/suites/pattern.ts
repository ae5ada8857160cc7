import { Script, createContext } from "node:vm";
import { RE2JS, RE2JSException } from "re2js";
import { InputFault, type Location } from "../../text/input-fault.js";

const LONGEST_PATTERN = 10_000;
const BACKTRACKING_MS = 1000;

/**
 * Runs the regular expressions of suites, which anyone may have written. RE2 takes linear time, but has no lookaround or
 * backreference, which CodeQL allows. Patterns with those run on JavaScript's engine, under one shared time limit.
 */
export class PatternEngine {
  private readonly testers = new Map<string, (text: string, at: Location) => boolean>();
  private readonly sandbox = { pattern: /(?:)/, text: "" };
  private script: Script | undefined;
  private remainingMs = BACKTRACKING_MS;

  /** Whether `text` contains a match. Throws an `InputFault` at `at` when the time is used up. */
  search(source: string, text: string, at: Location): boolean {
    let tester = this.testers.get(source);
    if (!tester) this.testers.set(source, (tester = this.compile(source)));
    return tester(text, at);
  }

  private compile(source: string): (text: string, at: Location) => boolean {
    const linear = compileRe2(source);
    if (linear) return (text) => linear.matcher(text).find();
    const pattern = compileNative(source);
    return (text, at) => pattern !== undefined && this.searchInTime(pattern, text, at);
  }

  private searchInTime(pattern: RegExp, text: string, at: Location): boolean {
    if (!this.script) createContext(this.sandbox);
    this.script ??= new Script("[Date.now(), pattern.test(text), Date.now()]");
    try {
      if (this.remainingMs > 0) {
        const context = Object.assign(this.sandbox, { pattern, text });
        const result = this.script.runInContext(context, { timeout: BACKTRACKING_MS }) as [number, boolean, number];
        this.remainingMs -= result[2] - result[0];
        return result[1];
      }
    } catch {
      this.remainingMs = 0;
    }
    const problem =
      "Regular expressions with lookaround or backreferences took more than a second, which is the limit.";
    throw new InputFault("limit", at, problem, "Simplify the pattern, or use an exclude instruction in its place.");
  }
}

export function isValidPattern(source: string): boolean {
  return source.length <= LONGEST_PATTERN && (compileNative(source) ?? compileRe2(source)) !== undefined;
}

function compileRe2(source: string): RE2JS | undefined {
  try {
    return RE2JS.compile(source);
  } catch (error) {
    if (error instanceof RE2JSException) return undefined;
    throw error;
  }
}

function compileNative(source: string): RegExp | undefined {
  try {
    return source.startsWith("(?i)") ? new RegExp(source.slice("(?i)".length), "i") : new RegExp(source);
  } catch {
    return undefined;
  }
}

/** Queries and suites as the site shows them. All of it is plain data, so that it can be a page's `inputs`. */
import type { QueryMetadata } from "../../queries/index.js";
import type { Address } from "../model.js";

type ShownMetadata = "id" | "name" | "description" | "severity" | "securitySeverity" | "precision" | "previousIds";

export interface FoundQuery extends Pick<QueryMetadata, ShownMetadata> {
  readonly path: string;
  readonly helpPath: string | undefined;
  readonly pack: string | undefined;
  /** The name as plain text. */
  readonly title: string;
  readonly language: string;
  /** The id without its language: `java/zipslip` and `cs/zipslip` are one check in two languages. */
  readonly topic: string;
  /** Its tags other than CWEs. */
  readonly tags: readonly string[];
  readonly cwes: readonly number[];
  readonly isExperimental: boolean;
  /** The text of its `@deprecated`, which may be empty. */
  readonly deprecation: string | undefined;
  /** The files of the suites that select it. */
  readonly suitePaths: readonly string[];
  /** Whether it runs when a user names its pack. Undefined if it has no query pack, or if that cannot be known. */
  readonly runsByDefault: boolean | undefined;
}

export interface FoundSuite {
  readonly path: string;
  readonly name: string;
  readonly description: string | undefined;
  readonly pack: string | undefined;
  readonly language: string | undefined;
  readonly isDefault: boolean;
  /** False if a fault, or a filter in an outside pack, may make its list of queries wrong. */
  readonly isReliable: boolean;
  readonly outsidePacks: readonly string[];
}

export interface ListedSuite extends FoundSuite {
  readonly address: Address;
  /** Its name, with what tells it from other suites of that name. */
  readonly label: string;
  /** Its value in the table's `?suite=`. */
  readonly key: string;
}

export interface ListedQuery extends FoundQuery {
  readonly address: Address;
  /** The table of its language. */
  readonly listAddress: Address;
  readonly coverageAddress: Address | undefined;
  readonly suites: readonly ListedSuite[];
}

/** The queries of one language, in the order of their titles. */
export interface QueryList {
  readonly language: string;
  readonly queries: readonly ListedQuery[];
  readonly address: Address;
  /** Undefined where no query names a CWE. */
  readonly coverageAddress: Address | undefined;
}

/** Names and descriptions are plain text, but authors mark code in them as in Markdown. */
export const CODE_SPAN = /`([^`]+)`/g;

export function cwesOf(queries: readonly FoundQuery[]): number[] {
  return [...new Set(queries.flatMap(({ cwes }) => cwes))].sort((left, right) => left - right);
}

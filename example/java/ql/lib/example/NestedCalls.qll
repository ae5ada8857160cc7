/** Follows a value outward through calls that are written one inside another. */

import example.Code
private import example.util.Reachability

/** What a query must say to use `NestedFlow`. */
signature module NestedFlowSig {
  /** Holds if the result of `call` is a value worth following. */
  predicate isSource(MethodCall call);

  /** Holds if such a value must not reach an argument of `call`. */
  predicate isSink(MethodCall call);

  /** Holds if `call` makes its arguments harmless. By default, no call does. */
  default predicate isBarrier(MethodCall call) { none() }
}

/**
 * Finds the sources of `Config` that reach its sinks.
 *
 * In `open(trim(read()))`, the value of `read` reaches `open`, unless `trim` is a barrier. A value
 * that passes through a variable is not followed.
 */
module NestedFlow<NestedFlowSig Config> {
  private predicate step(MethodCall inner, MethodCall outer) {
    inner = outer.getArgument(_) and not Config::isBarrier(outer)
  }

  /** Holds if the result of `source` reaches an argument of `sink`, at any depth. */
  predicate flowsTo(MethodCall source, MethodCall sink) {
    Config::isSource(source) and
    Config::isSink(sink) and
    Reachability<MethodCall>::Along<step/2>::reaches(source, sink)
  }
}

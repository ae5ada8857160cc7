/** Answers which nodes of a graph lead to which, for any language. */

/** Any type whose values can be listed. */
signature class NodeSig;

/** The graphs whose nodes are the values of `Node`. */
module Reachability<NodeSig Node> {
  /** Holds if there is an edge from `tail` to `head`. */
  signature predicate edgeSig(Node tail, Node head);

  /** The graph that has these edges. */
  module Along<edgeSig/2 edge> {
    /** Holds if one or more edges lead from `start` to `end`. */
    predicate reaches(Node start, Node end) {
      edge(start, end)
      or
      exists(Node middle | reaches(start, middle) and edge(middle, end))
    }

    /** Holds if `node` lies on a cycle. */
    predicate isCyclic(Node node) { reaches(node, node) }
  }
}

/** Takes names apart. Like all in an `internal` folder, this has no page in the reference. */

/** Holds if `qualified` is `package`, a dot, and `type`. */
bindingset[qualified]
predicate splitName(string qualified, string package, string type) {
  package = qualified.regexpCapture("(.*)\\.([^.]+)", 1) and
  type = qualified.regexpCapture("(.*)\\.([^.]+)", 2)
}

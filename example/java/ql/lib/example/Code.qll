/**
 * The parts of a Java program that the example database records: its files, its methods, and the
 * calls between them.
 *
 * Start from a `MethodCall`, and ask for its `Method` or its arguments:
 *
 * ```ql
 * from MethodCall call
 * where call.getMethod().hasQualifiedName("java.lang", "Runtime", "exec")
 * select call, "This starts a process."
 * ```
 */

private import internal.Names

/** A `.java` file that was compiled. */
class SourceFile extends @file {
  /** Gets the path of this file from the root of the project. */
  string getPath() { files(this, result) }

  /** Gets the path, which is how results show a file. */
  string toString() { result = this.getPath() }
}

/** A `Method` or a `MethodCall`. */
abstract class Element extends @element {
  /** Gets the few words that stand for this element in a result. */
  abstract string toString();
}

/** A method, whether the project declares it or only calls it. */
class Method extends Element, @method {
  /** Gets the name of this method, without its type or its parameters. */
  string getName() { methods(this, _, result) }

  /** Holds if this method is called `name`, whichever type declares it. */
  predicate hasName(string name) { name = this.getName() }

  /**
   * Holds if this is the method `name` of `type` in `package`.
   *
   * Prefer this to `hasName`: many unrelated types have a method called `resolve`.
   */
  predicate hasQualifiedName(string package, string type, string name) {
    exists(string declaring | methods(this, declaring, name) | splitName(declaring, package, type))
  }

  /** Holds if the last parameter of this method takes any number of arguments. */
  predicate isVarargs() { varargs_methods(this) }

  override string toString() { result = this.getName() }
}

/**
 * A call of a method, such as each of the two in:
 *
 * ```java
 * folder.resolve(entry.getName());
 * ```
 */
class MethodCall extends Element, @call {
  /** Gets the method that the compiler chose. At run time, an override may take its place. */
  Method getMethod() { calls(this, result, _, _) }

  /** Gets the file that this call is written in. */
  SourceFile getFile() { calls(this, _, result, _) }

  /** Gets the argument at `index`, counting from 0, if that argument is itself a call. */
  MethodCall getArgument(int index) { arguments(this, index, result) }

  /** Use `getArgument`, which does the same. */
  deprecated MethodCall getArg(int index) { result = this.getArgument(index) }

  override string toString() { result = this.getMethod().getName() + "(...)" }
}

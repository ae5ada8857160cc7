/**
 * @name File path built from request data
 * @description A file path that includes unchecked request data lets the sender
 *              choose which file the program opens.
 * @kind problem
 * @problem.severity error
 * @security-severity 7.5
 * @precision medium
 * @id cs/path-injection
 * @tags security
 *       external/cwe/cwe-022
 *       external/cwe/cwe-073
 */

import csharp

from MethodCall combine, Parameter input
where
  combine.getTarget().hasFullyQualifiedName("System.IO.Path", "Combine") and
  combine.getAnArgument() = input.getAnAccess() and
  input.getAnAttribute().getType().hasName("FromQueryAttribute")
select combine, "The sender of the request chooses this path."

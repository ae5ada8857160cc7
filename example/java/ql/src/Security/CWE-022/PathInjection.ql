/**
 * @name File path built from request data
 * @description A file path that includes unchecked request data lets the sender
 *              choose which file the program opens.
 * @kind problem
 * @problem.severity error
 * @security-severity 7.5
 * @precision medium
 * @id java/path-injection
 * @tags security
 *       external/cwe/cwe-022
 *       external/cwe/cwe-073
 */

import java

from MethodCall resolve
where
  resolve.getMethod().hasName("resolve") and
  resolve.getArgument(0).(MethodCall).getMethod().hasName("getParameter")
select resolve, "The sender of the request chooses this path."

/**
 * @name Archive entry extracted outside its folder
 * @description An archive entry whose name is used as a path without a check can
 *              overwrite any file that the program may write.
 * @kind problem
 * @problem.severity error
 * @security-severity 7.5
 * @precision high
 * @id cs/zipslip
 * @tags security
 *       external/cwe/cwe-022
 */

import csharp

from MethodCall combine
where
  combine.getTarget().hasFullyQualifiedName("System.IO.Path", "Combine") and
  combine.getAnArgument().(PropertyAccess).getTarget().hasName("FullName")
select combine, "The author of the archive chooses this path."

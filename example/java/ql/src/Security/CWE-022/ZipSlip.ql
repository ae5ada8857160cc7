/**
 * @name Archive entry extracted outside its folder
 * @description An archive entry whose name is used as a path without a check can
 *              overwrite any file that the program may write.
 * @kind problem
 * @problem.severity error
 * @security-severity 7.5
 * @precision high
 * @id java/zipslip
 * @tags security
 *       external/cwe/cwe-022
 */

import java

from MethodCall resolve, MethodCall name
where
  resolve.getMethod().hasName("resolve") and
  name = resolve.getArgument(0) and
  name.getMethod().hasQualifiedName("java.util.zip", "ZipEntry", "getName")
select resolve, "The author of the archive chooses this path."

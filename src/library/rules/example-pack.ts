/** The library that the rules' examples have beside them. */
export const JAVA_LIBRARY = {
  "java/ql/lib/qlpack.yml": "name: acme/java-all\nlibrary: true\nextractor: java\n",
  "java/ql/lib/acme/Calls.qll": "class Call extends @call {\n  Call getArgument(int index) { none() }\n}\n",
};

import { posix } from "node:path";

/** Where the name that highlighters know differs from the file extension. */
const EXTENSIONS: Readonly<Record<string, readonly string[]>> = {
  asp: ["aspx", "ascx"],
  bash: ["sh"],
  c: ["h"],
  cpp: ["cc", "cxx", "hh", "hpp", "hxx"],
  csharp: ["cs"],
  html: ["htm", "xhtml"],
  javascript: ["js", "cjs", "mjs"],
  kotlin: ["kt", "kts"],
  markdown: ["md"],
  powershell: ["ps1"],
  python: ["py"],
  ql: ["qll"],
  razor: ["cshtml"],
  ruby: ["rb"],
  rust: ["rs"],
  text: ["txt"],
  typescript: ["ts", "cts", "mts"],
  xml: ["config", "csproj", "plist", "xsd", "xsl"],
  yaml: ["yml"],
};

const LANGUAGES = new Map(
  Object.entries(EXTENSIONS).flatMap(([language, extensions]) => extensions.map((extension) => [extension, language])),
);

/** A sample that tools must not pick up gets one of these after its real extension, as in `Web.config.bad`. */
const EXTRA_EXTENSION = /\.(?:bad|good|fixed|example|sample)$/i;

/** The language of a sample: the one its author names, or else the one that its file name tells. */
export function sampleLanguage(declared: string | undefined, src = ""): string | undefined {
  const extension = posix.extname(src.replace(EXTRA_EXTENSION, "")).slice(1).toLowerCase();
  const language = declared?.trim() || (LANGUAGES.get(extension) ?? extension);
  return /^[\w#+.-]+/.exec(language)?.[0];
}

import { element, link, plainText, type CrossReference, text } from "../nodes.js";
import type { Role } from "./role.js";

const emphasis: Role = ({ children, position }) => [{ type: "emphasis", children, position }];
const strong: Role = ({ children, position }) => [{ type: "strong", children, position }];
const literal: Role = ({ text: value, position }) => [{ type: "inlineCode", value, position }];
const verbatim: Role = ({ verbatim: value, position }) => [{ type: "inlineCode", value, position }];

export function wrappedIn(name: string): Role {
  return ({ children, position }) => [element(name, children, position)];
}

/** A link that the project resolves. A leading "!" asks for the text alone. */
function crossReference(kind: CrossReference["kind"]): Role {
  return ({ title, target, position }) =>
    target.startsWith("!")
      ? (title ?? [text(target.slice(1), position)])
      : [link({ kind, target }, title ?? [], position)];
}

/** A link to a numbered standard, such as ``:rfc:`3986#section-3` ``. */
function standard(series: string, address: (number: string) => string): Role {
  return ({ title, target, position }) => {
    const [number = "", anchor] = target.split("#");
    return [
      link(
        { url: address(number) + (anchor ? `#${anchor}` : "") },
        title ?? [text(`${series} ${target}`, position)],
        position,
      ),
    ];
  };
}

/** The name of something in a program. It is shown as code, and links nowhere. "~a.b" shows only its last part. */
const programObject: Role = ({ title, target, position }) => {
  const name = target.startsWith("~") ? target.slice(target.lastIndexOf(".") + 1) : target;
  const value = title ? plainText(element("span", title, position)) : name.replace(/^[~!.]/, "");
  return [{ type: "inlineCode", value, position }];
};

const abbreviation: Role = ({ text: said, children, position }) => {
  const open = said.endsWith(")") ? said.indexOf("(") : -1;
  if (open < 1) return [element("abbr", children, position)];
  return [
    element("abbr", [text(said.slice(0, open).trimEnd(), position)], position, { title: said.slice(open + 1, -1) }),
  ];
};

const interfaceLabel: Role = ({ text: said, position }) => {
  const label = said.replaceAll("-->", "\u2023").replace(/&(&|(?=\S))/g, "$1");
  return [{ type: "strong", children: [text(label, position)], position }];
};

function each(names: string, role: Role): [string, Role][] {
  return names.split(" ").map((name) => [name, role]);
}

/** Every role, by name. To add one, add an entry. */
export const ROLES: ReadonlyMap<string, Role> = new Map([
  ["ref", crossReference("label")],
  ["doc", crossReference("document")],
  ["term", crossReference("term")],
  ["download", crossReference("download")],
  ["kbd", wrappedIn("kbd")],
  ["index", ({ title, children }) => title ?? children],
  ["pep", standard("PEP", (number) => `https://peps.python.org/pep-${number.padStart(4, "0")}/`)],
  ["rfc", standard("RFC", (number) => `https://datatracker.ietf.org/doc/html/rfc${number}.html`)],
  ...each("code math", verbatim),
  ...each("literal file samp regexp", literal),
  ...each("sub subscript", wrappedIn("sub")),
  ...each("sup superscript", wrappedIn("sup")),
  ...each("title-reference title t", wrappedIn("cite")),
  ...each("abbr abbreviation ab acronym ac", abbreviation),
  ...each("emphasis dfn mailheader mimetype manpage newsgroup", emphasis),
  ...each("strong command program makevar", strong),
  ...each("guilabel menuselection", interfaceLabel),
  ...each(
    "any attr class const data deco envvar eq exc func keyword meth mod numref obj option token type",
    programObject,
  ),
]);

/** Finds a role by its name, which may start with a Sphinx domain. */
export function findRole(name: string): Role | undefined {
  return /^(py|c|cpp|js|rst):/.test(name) ? programObject : ROLES.get(name.replace(/^std:/, ""));
}

import type { Element } from "hast";
import { h } from "hastscript";
import { InputFault } from "../../text/input-fault.js";
import { languageName } from "../../text/languages.js";
import { groupBy } from "../../text/ordering.js";
import type { Pack } from "../../workspace/pack.js";
import { cards, fact, link, NOT_SEARCHED } from "../elements.js";
import type { Address, PackLink, Page, Site } from "../model.js";
import { readmeContent } from "../readme.js";

export interface ListedPack {
  readonly pack: Pack;
  readonly language: string | undefined;
  readonly address: Address;
  readonly readme: string | undefined;
}

export function packPage({ pack, language, address, readme }: ListedPack, all: readonly ListedPack[]): Page {
  const own = manifestText(pack, "description");
  const subject = language === undefined ? "" : ` for ${languageName(language)}`;
  const description = own ?? `${pack.name} is a CodeQL ${kindOf(pack).toLowerCase()}${subject}.`;
  const addressOf = (name: string) => all.find((other) => other.pack.name === name)?.address;
  const requirements = pack.requirements.map(({ name, range }) => ({ name, range, address: addressOf(name) }));
  const users = all
    .filter((other) => other.pack.requirements.some(({ name }) => name === pack.name))
    .map((other) => ({ name: other.pack.name, address: other.address }));
  const linksIn = (site: Site) => site.parts.flatMap(({ content }) => content.linksOfPack?.(pack) ?? []);
  const facts = {
    Kind: kindOf(pack),
    Version: pack.version,
    Language: language && languageName(language),
    License: manifestText(pack, "license"),
  };
  const usage = usageOf(pack);
  return {
    address,
    title: pack.name,
    id: pack.name,
    description,
    language,
    source: pack.manifestPath,
    otherSources: readme === undefined ? [pack.dir] : [pack.dir, readme],
    inputs: ({ site }) => [description, own, facts, usage, readme, requirements, users, linksIn(site)],
    body(context) {
      const links = groupBy(linksIn(context.site), ({ heading }) => heading);
      const general = links.get(undefined) ?? [];
      return [
        h("h1", pack.name),
        ...(own === undefined ? [] : [h("p.ql-lead", own)]),
        h(
          "div.ql-facts",
          NOT_SEARCHED,
          h(
            "dl",
            Object.entries(facts).map(([label, value]) => fact(label, value)),
          ),
        ),
        ...(general.length > 0 ? [cards(general.map(({ detail = "", ...rest }) => ({ ...rest, detail })))] : []),
        h("div", NOT_SEARCHED, h("p", usage.text), h("pre", h("code.language-sh", usage.command))),
        ...(readme === undefined ? [] : readmeContent(readme, pack.name, context)),
        ...[...links].flatMap(([heading, items]) =>
          heading === undefined ? [] : section(heading, items.map(linkItem)),
        ),
        ...section("Dependencies", requirements.map(packItem)),
        ...section("Used by", users.map(packItem)),
      ];
    },
  };
}

export function kindOf(pack: Pack): string {
  if (pack.requirements.some(({ section }) => section === "extensionTargets")) return "Model pack";
  return pack.kind === "library" ? "Library pack" : "Query pack";
}

/** A pack with no version is never published, so it is used from a clone. */
function usageOf(pack: Pack): { text: string; command: string } {
  const isPublished = pack.version !== undefined;
  const [name, folder] = [shellWord(pack.name), shellWord(pack.dir)];
  const analyze = "codeql database analyze DATABASE";
  const output = "\\\n  --format=sarif-latest --output=results.sarif";
  if (kindOf(pack) === "Model pack") {
    const source = isPublished ? "--download" : `--additional-packs=${folder}`;
    return {
      text: "To add its models to an analysis:",
      command: `${analyze} \\\n  --model-packs=${name} ${source} ${output}`,
    };
  }
  if (pack.kind === "library") {
    return isPublished
      ? { text: "To use it in a pack of your own, run this in that pack's folder:", command: `codeql pack add ${name}` }
      : {
          text: "It has no version, so it is not published. To install its dependencies in a clone:",
          command: `codeql pack install ${folder}`,
        };
  }
  return isPublished
    ? { text: "To download it and run its queries on a database:", command: `${analyze} --download ${name} ${output}` }
    : { text: "To run its queries on a database, from a clone:", command: `${analyze} ${folder} ${output}` };
}

/** Readers paste these commands, so a name must not be able to add one of its own. */
function shellWord(text: string): string {
  return /^[\w.][\w./@-]*$/.test(text) ? text : `'${text.replace(/^-/, "./-").replaceAll("'", "'\\''")}'`;
}

function manifestText({ manifest }: Pack, key: string): string | undefined {
  const value = manifest instanceof InputFault ? undefined : manifest.data[key];
  return (typeof value === "string" && value.trim()) || undefined;
}

function section(heading: string, items: Element[]): Element[] {
  return items.length === 0 ? [] : [h("section", NOT_SEARCHED, h("h2", heading), h("ul", items))];
}

function linkItem(item: PackLink): Element {
  return h("li", link(item), item.detail && [" ", h("span.ql-muted", item.detail)]);
}

function packItem({ name, range, address }: { name: string; range?: string; address: Address | undefined }): Element {
  const detail = range === "${workspace}" ? "from this workspace" : range === "*" ? "any version" : range;
  return h(
    "li",
    address === undefined ? name : link({ text: name, address }),
    detail && [" ", h("span.ql-muted", detail)],
  );
}

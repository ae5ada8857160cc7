export const PACK = "java/ql/src";
export const SUITE = `${PACK}/suites/strict.qls`;
export const QUERY = `${PACK}/Security/ZipSlip.ql`;

export function query(...tags: string[]): string {
  return `/**\n${tags.map((tag) => ` * ${tag}\n`).join("")} */\n\nselect 1\n`;
}

export const MANIFEST = { [`${PACK}/qlpack.yml`]: "name: acme/java-queries\n" };
export const PACK_FILES = { ...MANIFEST, [QUERY]: query("@name Zip Slip", "@id java/zipslip") };

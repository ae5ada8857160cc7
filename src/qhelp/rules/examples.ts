import { query } from "../../queries/rules/examples.js";

export { query };

export const FOLDER = "java/ql/src/Security";

export function help(content: string): string {
  return `<qhelp>\n  ${content.replaceAll("\n", "\n  ")}\n</qhelp>\n`;
}

export const OVERVIEW = help("<overview><p>Check the name first.</p></overview>");
export const QUERY = { [`${FOLDER}/ZipSlip.ql`]: query("@name Zip Slip", "@id java/zipslip") };

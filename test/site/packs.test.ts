import { describe, expect, test } from "vitest";
import { JAVA_PACKS, manifest } from "../support/packs.js";
import { linksIn, renderSite, SAMPLE, textOf } from "./support.js";

describe("a pack's page", () => {
  test("has its README, version, dependencies and suites, and leads to the other parts", async () => {
    const { html } = await renderSite({
      ...SAMPLE,
      "java/ql/src/readme.md": "# acme/java-queries\n\nStart with [one query](Path.ql).\n\n# Support\n",
      "java/ql/src/all.qls": "- description: Every query\n- queries: .\n",
    });
    const page = await html("packs/acme/java-queries.html");
    expect(textOf(page)).toMatch(/Version1\.0\.0.*Start with one query.*Suites.*Dependenciesacme\/java-all from this/s);
    expect(page.match(/<h1/g)).toHaveLength(1);
    expect(Object.values(linksIn(page))).toEqual(
      expect.arrayContaining([
        "/b/queries/java/path.html",
        "/b/packs/acme/java-all.html",
        "/b/changelogs/acme/java-queries.html",
      ]),
    );
    expect(textOf(await html("packs/acme/java-all.html"))).toMatch(/Library reference.*Used byacme\/java-queries/s);
  });

  test.each([
    [{}, "codeql database analyze DATABASE --download acme/x "],
    [{ version: undefined }, "codeql database analyze DATABASE 'my pack' "],
    [{ library: true }, "codeql pack add acme/x"],
    [{ library: true, version: undefined }, "codeql pack install 'my pack'"],
    [{ library: true, extensionTargets: { "codeql/java-all": "*" } }, "--model-packs=acme/x --download"],
  ])("with %j gives the command to use it", async (fields, command) => {
    const { html } = await renderSite({ "my pack/qlpack.yml": manifest("acme/x", fields) });
    expect(textOf(await html("packs/acme/x.html"))).toContain(command);
  });

  test("keeps markup in a manifest and a README as text", async () => {
    const { html } = await renderSite({
      "qlpack.yml": manifest("acme/x", { description: "<script>one</script>", license: "<b>MIT" }),
      "README.md": "<script>two</script>\n\n[link](javascript:three) <img src=x onerror=four>",
    });
    const page = await html("packs/acme/x.html");
    expect(textOf(page)).toContain("<script>one</script>");
    expect(page).not.toMatch(/<script|<b>|javascript:|onerror/);
  });

  test("is not made for a test pack", async () => {
    const { html } = await renderSite({
      ...JAVA_PACKS,
      "java/ql/test/qlpack.yml": "name: acme/java-tests\ntests: .\n",
    });
    expect(textOf(await html("packs/"))).toMatch(/2 CodeQL packs.*java-allLibrary pack.*java-queriesQuery pack$/s);
  });
});

import { Option, type Command } from "commander";
import { jsonText } from "../../findings/report/json.js";
import { exportLibrary, showLibrary } from "../../library/api.js";
import { namesAsText } from "../../library/show/text.js";
import { printable, series } from "../../text/phrasing.js";
import { collect, searchPathOption, withExamples, type Context } from "../command.js";

interface ShowOptions {
  readonly pack?: string;
  readonly import?: string[];
  readonly searchPath?: string[];
  readonly format: "text" | "json";
}

export function define(command: Command, context: Context): void {
  const showExamples = [
    "library show MethodCall --pack codeql/ruby-all",
    "library show DataFlow::Node --pack ruby/ql/lib --import codeql.ruby.DataFlow --format json",
  ];
  const exportExample = "library export codeql/ruby-all";
  withExamples(command, ...showExamples, exportExample);

  withExamples(command.command("show"), ...showExamples)
    .description("show a class, module or predicate, with all that it inherits or exports")
    .argument("<name...>", "such as MethodCall, DataFlow::Node or MethodCall.getReceiver")
    .option("--pack <pack>", "the pack to look in, by name or folder (default: the current or only one)")
    .option("--import <module>", "look only in what this import gives; may be repeated", collect)
    .addOption(searchPathOption())
    .addOption(new Option("--format <format>", "how to print the results").choices(["text", "json"]).default("text"))
    .action((names: string[], options: ShowOptions) => show(context, names, options));

  withExamples(command.command("export"), exportExample)
    .description("print the public API of a library as JSON")
    .argument("[pack]", "a pack's name or folder (default: every library pack)")
    .addOption(searchPathOption())
    .addOption(new Option("--format <format>", "what to print").choices(["json"]).default("json"))
    .action(async (pack: string | undefined, { searchPath }: { searchPath?: string[] }) => {
      const data = await exportLibrary({ cwd: context.cwd, pack, searchPath });
      context.terminal.out(jsonText(data));
      const modules = data.packs.flatMap((each) => each.modules);
      for (const { file, error } of modules) {
        if (error)
          context.terminal.err(`${printable(`${file}:${error.line}: ${error.message}`)} The file was skipped.\n`);
      }
      remarkOnMissing(
        context,
        data.packs.flatMap((each) => each.missingDependencies),
      );
    });
}

async function show(context: Context, names: string[], options: ShowOptions): Promise<void> {
  const { cwd, terminal } = context;
  const shown = await showLibrary({
    cwd,
    names,
    pack: options.pack,
    imports: options.import,
    searchPath: options.searchPath,
  });
  terminal.out(options.format === "json" ? jsonText(shown) : namesAsText(shown.results, terminal.colors));
  if (shown.results.some(({ complete }) => !complete)) remarkOnMissing(context, shown.missingDependencies);
  if (shown.results.some(({ found }) => !found)) context.fail();
}

function remarkOnMissing({ terminal }: Context, packs: readonly string[]): void {
  if (packs.length === 0) return;
  const names = printable(series([...new Set(packs)], "and"));
  terminal.err(`Names from ${names} are unknown. Use --search-path to name a folder that holds the missing packs.\n`);
}

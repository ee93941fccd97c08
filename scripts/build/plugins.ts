import { chmodSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";
import webpack, { type Compilation, type Compiler } from "webpack";
import { root } from "../paths";
import { helpPages } from "./help-pages";

type Plugin = (compiler: Compiler) => void;

/** A plugin that adds files to the output, or replaces them. */
function emitting(filesOf: (compilation: Compilation) => Record<string, string>): Plugin {
  const step = { name: "levyput", stage: webpack.Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE };
  return (compiler) =>
    compiler.hooks.thisCompilation.tap(step.name, (compilation) =>
      compilation.hooks.processAssets.tap(step, () => {
        for (const [name, text] of Object.entries(filesOf(compilation))) {
          compilation.deleteAsset(name);
          compilation.emitAsset(name, new webpack.sources.RawSource(text));
        }
      }),
    );
}

export const emitHelpPages = emitting(() =>
  helpPages((name) => readFileSync(path.join(root, `docs/${name}.md`), "utf8")),
);

/** The licences of levyput and of each package in the bundle, which minifying strips from the code. */
export const emitLicences = emitting((compilation) => {
  const folders = new Set<string>();
  for (const module of compilation.modules) {
    if (compilation.chunkGraph.getNumberOfModuleChunks(module) === 0) continue;
    for (const part of (module as { modules?: webpack.Module[] }).modules ?? [module]) {
      const folder = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(part.nameForCondition() ?? "")?.[0];
      if (folder) folders.add(folder);
    }
  }
  const notices = [root, ...[...folders].sort()].map((folder) => {
    const { name } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`The bundled package ${name} has no licence file.`);
    return `== ${name} ==\n\n${readFileSync(path.join(folder, licence), "utf8").trim()}\n`;
  });
  return { "licences.txt": notices.join("\n") };
});

/** The Node entry's type declarations, and those that they refer to. `npm run typecheck` does the checking. */
export const emitTypes = emitting(() => {
  const source = path.join(root, "src");
  const files: Record<string, string> = {};
  const pending = new Set([path.join(source, "index")]);
  for (const module of pending) {
    const fileName = `${module}.ts`;
    const program = ts.createProgram([fileName], {
      declaration: true,
      strict: true,
      types: [],
      lib: ["lib.es2022.d.ts"],
    });
    const write = (_name: string, text: string) => {
      files[`types/${path.relative(source, module).replaceAll(path.sep, "/")}.d.ts`] = text;
      for (const imported of ts.preProcessFile(text).importedFiles) {
        if (imported.fileName.startsWith(".")) pending.add(path.resolve(path.dirname(module), imported.fileName));
      }
    };
    const { emitSkipped } = program.emit(program.getSourceFile(fileName), write, undefined, true);
    if (emitSkipped) throw new Error(`No declarations could be written for ${fileName}.`);
  }
  return files;
});

export const makeCommandExecutable: Plugin = (compiler) =>
  compiler.hooks.afterEmit.tap("levyput", () => chmodSync(path.join(compiler.outputPath, "cli.js"), 0o755));

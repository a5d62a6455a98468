// Turns src/runtime into the texts that generated modules embed, so that codegen itself reads no files.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import type { RuntimeSource } from '#runtime-sources';

const folder = new URL('../src/runtime/', import.meta.url);
const IMPORT = /^import \{(.*)\} from .*\n/gm;

const files = readdirSync(folder).filter((name) => !name.endsWith('.test.ts'));
const sources = files.toSorted().map((name): RuntimeSource => {
  const { outputText } = ts.transpileModule(readFileSync(new URL(name, folder), 'utf8'), {
    compilerOptions: {
      target: ts.ScriptTarget.ES2020,
      module: ts.ModuleKind.ESNext,
      newLine: ts.NewLineKind.LineFeed,
      removeComments: true,
    },
  });
  return {
    provides: [...outputText.matchAll(/^export (?:const|function\*?) (\w+)/gm)].map(
      (match) => match[1] ?? '',
    ),
    needs: [...outputText.matchAll(IMPORT)].flatMap((match) => match[1]?.match(/\w+/g) ?? []),
    code: outputText
      .replace(IMPORT, '')
      .replace(/^export /gm, '')
      .trim(),
  };
});

writeFileSync(
  new URL('../dist/runtime-sources.js', import.meta.url),
  `export const runtimeSources = ${JSON.stringify(sources, null, 2)};\n`,
);

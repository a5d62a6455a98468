import type { Library } from '@csv-schema/core';
import { bannerFor } from './banner.js';
import { indexDeclarations } from './declarations/index-declarations.js';
import { tableDeclarations } from './declarations/table-declarations.js';
import { EXTENSIONS, renderModule, type Format, type Module } from './formats.js';
import { EagerTable } from './modules/eager-table.js';
import { indexModule } from './modules/index-module.js';
import { OnDemandTable } from './modules/on-demand-table.js';
import { tableModule } from './modules/table-module.js';

/** File name → text. The entry files come last, after all that they refer to. */
export function emit(library: Library, formats: readonly Format[]): Map<string, string> {
  const files = new Map<string, string>();
  const addFile = (name: string, text: string): unknown => files.set(name, `${bannerFor(name)}\n${text}`);
  const addCode = (name: string, module: Module): void => {
    for (const format of formats) addFile(name + EXTENSIONS[format].module, renderModule(module, format));
  };
  const addModule = (name: string, module: Module, declarations: (format: Format) => string): void => {
    addCode(name, module);
    // Always a .d.ts too: through tsconfig `paths`, TypeScript looks for no other kind of declaration file.
    for (const format of new Set<Format>([...formats, 'js'])) {
      addFile(name + EXTENSIONS[format].declarations, declarations(format));
    }
  };
  if (formats.includes('js')) {
    const module = formats.includes('esm') ? '"module": "index.mjs", ' : '';
    addFile('package.json', `  "type": "commonjs", ${module}"sideEffects": false }\n`);
  }
  for (const table of library.tables) {
    const storage = table.load === 'onDemand' ? new OnDemandTable(table, addCode) : new EagerTable(table);
    addModule(table.name, tableModule(table, storage), () => tableDeclarations(table));
  }
  addModule('index', indexModule(library), (format) => indexDeclarations(library, format));
  return files;
}

import { resolve } from 'node:path';
import type { Host } from '../context.js';
import type { SourceFile } from '../read/open.js';
import { isDefinition, isField, type Definition } from '../schema/definitions.js';
import { isList, isPlainObject } from '../values/value.js';

/** What a library is built from, apart from the config's own code. */
export interface Sources {
  readonly files: readonly string[];
  readonly variables: readonly string[];
}

type Directories = Pick<Host, 'directoryOf'>;

/** Lists the sources without reading any. It passes over mistakes in the config: the build reports those. */
export function sourcesOf(exports: Readonly<Record<string, unknown>>, host: Directories): Sources {
  const definitions = new Set(Object.values(exports).filter(isDefinition));
  for (const definition of definitions) needsOf(definition).forEach((needed) => definitions.add(needed));
  const files = [...definitions].flatMap((definition) =>
    filesOf(definition, host).map(({ absolute }) => absolute),
  );
  const variables = [...definitions].map((definition) => optionOf(definition, 'env'));
  return {
    files: [...new Set(files)],
    variables: [...new Set(variables.filter((name) => typeof name === 'string'))],
  };
}

export function filesOf(definition: Definition, host: Directories): SourceFile[] {
  const path = optionOf(definition, 'path');
  const paths = (isList(path) ? path : [path]).filter((item) => typeof item === 'string');
  return paths.map((written) => ({
    written,
    // A config written on Windows must mean the same elsewhere.
    absolute: resolve(host.directoryOf(definition.site), written.replaceAll('\\', '/')),
  }));
}

function needsOf(definition: Definition): Definition[] {
  if (definition.csvSchema === 'derived') return valuesOf(definition.inputs).filter(isDefinition);
  const fields = valuesOf(optionOf(definition, 'fields')).filter(isField);
  return fields.map((field) => optionOf(field, 'references')).filter(isDefinition);
}

function optionOf(holder: object, name: string): unknown {
  return 'options' in holder && isPlainObject(holder.options) ? holder.options[name] : undefined;
}

function valuesOf(value: unknown): unknown[] {
  return isPlainObject(value) ? Object.values(value) : [];
}

import { resolve } from 'node:path';
import { isDefinition, isField, type Definition, type Field } from '../builders/definitions.js';
import type { Host } from '../host/context.js';
import { isFile, patternOf, type Pattern } from '../host/patterns.js';
import { isList, isPlainObject } from '../values/value.js';

/** What a library is built from, apart from the config's own code. */
export interface Sources {
  readonly files: readonly string[];
  readonly patterns: readonly Pattern[];
  readonly variables: readonly string[];
  /** Whether a value depends on Node's time zone data. */
  readonly usesTimeZones: boolean;
  /** Whether some of the config's code runs only when the library is compiled. */
  readonly hasCallbacks: boolean;
  /** Whether the config's code can put a value of its own into the result. */
  readonly givesValues: boolean;
}

/** A `path` as the config spells it, and where that is. */
export interface SourceFile {
  readonly written: string;
  readonly absolute: string;
  readonly pattern?: Pattern;
}

type Directories = Pick<Host, 'directoryOf'>;

const CALLBACKS = ['check', 'skipRow', 'parser', 'schema'];

/** Lists the sources without reading any. It passes over mistakes in the config: the build reports those. */
export function sourcesOf(exports: Readonly<Record<string, unknown>>, host: Directories): Sources {
  const reached = new Set(Object.values(exports).filter(isDefinition));
  for (const definition of reached) needsOf(definition).forEach((needed) => reached.add(needed));
  const definitions = [...reached];
  const paths = definitions.flatMap((definition) => filesOf(definition, host));
  const variables = definitions.map((definition) => optionOf(definition, 'env'));
  const declared = [...definitions, ...definitions.flatMap(fieldsOf)];
  const isUsed = (option: string): boolean => declared.some((next) => optionOf(next, option) !== undefined);
  const hasCallbacks = definitions.some(({ csvSchema }) => csvSchema === 'derived') || CALLBACKS.some(isUsed);
  return {
    files: [...new Set(paths.filter(({ pattern }) => !pattern).map(({ absolute }) => absolute))],
    patterns: paths.flatMap(({ pattern }) => pattern ?? []),
    variables: [...new Set(variables.filter((name) => typeof name === 'string'))],
    usesTimeZones: isUsed('timeZone'),
    hasCallbacks,
    givesValues: hasCallbacks || ['value', 'default', 'data'].some(isUsed),
  };
}

export function filesOf(definition: Definition, host: Directories): SourceFile[] {
  const path = optionOf(definition, 'path');
  const paths = (isList(path) ? path : [path]).filter((item) => typeof item === 'string');
  return paths.map((written) => {
    // A config written on Windows must mean the same elsewhere.
    const portable = written.replaceAll('\\', '/');
    const base = host.directoryOf(definition.site);
    const absolute = resolve(base, portable);
    const pattern = definition.csvSchema === 'table' ? patternOf(portable, base) : undefined;
    return { written, absolute, pattern: pattern && isFile(absolute) ? undefined : pattern };
  });
}

function needsOf(definition: Definition): Definition[] {
  if (definition.csvSchema === 'derived') return valuesOf(definition.inputs).filter(isDefinition);
  const references = fieldsOf(definition).map((field) => optionOf(field, 'references'));
  return [optionOf(definition, 'rows'), ...references].filter(isDefinition);
}

function fieldsOf(definition: Definition): Field[] {
  return valuesOf(optionOf(definition, 'fields')).filter(isField);
}

function optionOf(holder: object, name: string): unknown {
  return 'options' in holder && isPlainObject(holder.options) ? holder.options[name] : undefined;
}

function valuesOf(value: unknown): unknown[] {
  return isPlainObject(value) ? Object.values(value) : [];
}

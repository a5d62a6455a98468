import { posix } from 'node:path';
import { Archive } from './archive.js';
import { damaged, Unreadable } from './damage.js';
import { RichText, unescapeControls } from './rich-text.js';
import { readXml, unescapeXml, type Attributes } from './xml.js';

export interface SheetEntry {
  readonly name: string;
  readonly isVisible: boolean;
  /** `undefined` for a sheet that is a chart. */
  readonly part: string | undefined;
}

/** What all sheets of a workbook share. */
export interface Workbook {
  readonly archive: Archive;
  readonly sheets: readonly SheetEntry[];
  readonly sharedStrings: readonly string[];
  /** For each style, its number format: a pattern, or the number of a built-in one. */
  readonly formats: readonly (string | number)[];
  readonly startsIn1904: boolean;
  /** Whether its writer left formulas for a spreadsheet to compute. */
  readonly isUncalculated: boolean;
}

interface Relation {
  readonly id: string | undefined;
  /** The last word of its type, which is the same in strict and in transitional files. */
  readonly type: string;
  readonly part: string;
}

export function openWorkbook(bytes: Buffer): Workbook {
  const archive = new Archive(bytes);
  const main =
    relationsOf(archive, '').find(({ type }) => type === 'officeDocument')?.part ?? 'xl/workbook.xml';
  if (!archive.has(main) || main.endsWith('.bin')) {
    const fix = 'If it is an .ods or .xlsb file, open it, and save it as .xlsx.';
    throw new Unreadable('the file is a zip archive, but no .xlsx workbook, or a damaged one', fix);
  }
  const relations = relationsOf(archive, main);
  const partOf = (wanted: string): string | undefined =>
    relations.find(({ type, part }) => type === wanted && archive.has(part))?.part;
  const elements = elementsOf(archive, main, ['sheet', 'workbookPr', 'calcPr']);
  const isOn = (name: string): boolean =>
    elements.some(([, attributes]) => /^(1|true)$/.test(attributes[name] ?? ''));
  const sheets = elements
    .filter(([name]) => name === 'sheet')
    .map(([, attributes]) => sheetOf(attributes, relations));
  if (sheets.length === 0) throw damaged('it has no sheet');
  return {
    archive,
    sheets,
    sharedStrings: readSharedStrings(archive, partOf('sharedStrings')),
    formats: readFormats(archive, partOf('styles')),
    startsIn1904: isOn('date1904'),
    isUncalculated: isOn('fullCalcOnLoad'),
  };
}

function sheetOf(attributes: Attributes, relations: readonly Relation[]): SheetEntry {
  const id = Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1];
  return {
    name: unescapeControls(unescapeXml(attributes.name ?? '')),
    isVisible: !/hidden/i.test(attributes.state ?? ''),
    part: relations.find((relation) => relation.id === id && relation.type === 'worksheet')?.part,
  };
}

function elementsOf(archive: Archive, part: string, names: readonly string[]): [string, Attributes][] {
  const elements: [string, Attributes][] = [];
  readXml(archive, part, {
    open(name, attributes) {
      if (names.includes(name)) elements.push([name, attributes()]);
    },
  });
  return elements;
}

function relationsOf(archive: Archive, part: string): Relation[] {
  const folder = posix.dirname(part);
  const file = posix.join(folder, '_rels', `${posix.basename(part)}.rels`);
  return (archive.has(file) ? elementsOf(archive, file, ['Relationship']) : []).map(
    ([, { Id, Type, Target }]) => ({
      id: Id,
      type: posix.basename(Type ?? ''),
      part: posix.resolve('/', folder, unescapeXml(Target ?? '').replaceAll('\\', '/')).slice(1),
    }),
  );
}

function readSharedStrings(archive: Archive, part: string | undefined): string[] {
  const strings: string[] = [];
  const text = new RichText();
  if (part === undefined) return strings;
  readXml(archive, part, {
    open: (name) => text.open(name),
    text: (piece) => text.add(piece),
    close(name) {
      text.close(name);
      if (name === 'si') strings.push(text.take());
    },
  });
  return strings;
}

function readFormats(archive: Archive, part: string | undefined): (string | number)[] {
  const custom = new Map<number, string>();
  const ids: number[] = [];
  // Elements of the same names also describe named and conditional styles.
  let section = '';
  if (part === undefined) return ids;
  readXml(archive, part, {
    open(name, attributes) {
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      if (name === 'xf' && section === 'cellXfs') ids.push(Number(attributes().numFmtId ?? 0));
      if (name === 'numFmt' && section === 'numFmts') {
        const { numFmtId, formatCode = '' } = attributes();
        custom.set(Number(numFmtId), unescapeXml(formatCode));
      }
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  return ids.map((id) => custom.get(id) ?? id);
}

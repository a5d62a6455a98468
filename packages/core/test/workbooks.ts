import { utils, write } from '@e965/xlsx';
import { strToU8, zipSync } from 'fflate';

/** A workbook that SheetJS writes. A sheet is rows of values or of its cell objects. */
export function written(sheets, change = () => {}, options = {}) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  }
  change(book);
  return write(book, { type: 'buffer', bookType: 'xlsx', compression: true, ...options });
}

/** The least that a program can write: no styles, no shared strings, and the given XML as the rows. */
export function bare(rows, prefix = '') {
  const relation = (type, target) =>
    `<Relationships><Relationship Id="r1" Type="http://purl.oclc.org/ooxml/officeDocument/relationships/${type}" Target="${target}"/></Relationships>`;
  const parts = {
    '_rels/.rels': relation('officeDocument', 'xl/workbook.xml'),
    'xl/workbook.xml':
      '<workbook xmlns:r="r"><sheets><sheet name="Only" sheetId="1" r:id="r1"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': relation('worksheet', '/xl/s.xml'),
    'xl/s.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`.replace(
      /<(\/?)(?=\w)/g,
      `<$1${prefix}`,
    ),
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))),
  );
}

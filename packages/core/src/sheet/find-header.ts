import { nearest } from '../diagnostics/suggest.js';
import { rowNumbers, usualWidth, type HeaderMatch, type Rows } from '../sources/grid.js';
import { HEADER_ROWS } from '../sources/limits.js';
import { best } from '../values/best.js';
import { Header } from './headers.js';

/** The header is the first of the top rows that holds every named column. What stands above it is a title. */
export function findHeader(rows: Rows, names: readonly string[]): HeaderMatch {
  if (rows.count === 0) return { row: 0, isComplete: false, likeness: 0 };
  if (names.length === 0) return { row: 0, isComplete: true, likeness: 0 };
  const top = rowNumbers({ count: Math.min(rows.count, HEADER_ROWS) });
  const headerAt = (row: number): Header => new Header(rows.cells(row), names);
  const isComplete = (row: number): boolean => headerAt(row).missing().length === 0;

  const row = top.find(isComplete);
  if (row !== undefined) {
    const wider = rows.filled(row) > 1 ? [] : top.filter((next) => next > row && rows.filled(next) > 1);
    return { row, isComplete: true, likeness: names.length, rival: wider.find(isComplete) };
  }
  const usual = usualWidth(rows);
  const alike = best(top, (next) => likenessOf(headerAt(next)));
  const [closest = 0] = best(alike, (next) => Number(rows.width(next) >= usual));
  return { row: closest, isComplete: false, likeness: likenessOf(headerAt(closest)) };
}

function likenessOf(header: Header): number {
  const missing = header.missing();
  const misspelled = missing.slice(0, 10).filter((name) => nearest(name, header.names) !== undefined);
  return header.wanted.length - missing.length + misspelled.length / 2;
}

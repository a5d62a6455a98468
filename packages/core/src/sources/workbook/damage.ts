/** Why a workbook cannot be read. Thrown from deep inside its parsing, and reported once. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly fix: string,
  ) {
    super(message);
  }
}

export function damaged(detail: string): Unreadable {
  const fix =
    'Restore it from git or from its source. If git changes its bytes, mark it `binary` in .gitattributes.';
  return new Unreadable(`the workbook is damaged: ${detail}`, fix);
}

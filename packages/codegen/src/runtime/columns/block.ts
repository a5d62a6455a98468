/** The text of a block of rows. Behind a function, the engine only skims it until it is needed. */
export type Block = () => string;

/**
 * Calling a block makes the engine compile it and keep a second copy of its text. So the text is cut from the
 * function's source, where no escape or tool has made the two differ.
 */
function textOfBlock(block: Block): string {
  const source = String(block);
  const [head = '', quote = ''] = /^function ?\(\) ?\{\s*return ?(['"`])/.exec(source.slice(0, 64)) ?? [];
  const end = source.indexOf(quote, head.length);
  const text = source.slice(head.length, end);
  const isLiteral = head !== '' && /^.;?\s*\}$/.test(source.slice(end)) && !text.includes('\\');
  return isLiteral ? text : block();
}

export function blockReader(blocks: readonly Block[]): (block: number) => string {
  const texts = Array<string | undefined>(blocks.length);
  return (block) => texts[block] ?? (texts[block] = textOfBlock(blocks[block]!));
}

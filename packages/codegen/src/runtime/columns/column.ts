/** The text of a block of rows. Behind a function, the engine only skims it until it is needed. */
export type Block = () => string;

export interface Column<Value = unknown> {
  at(row: number): Value;
}

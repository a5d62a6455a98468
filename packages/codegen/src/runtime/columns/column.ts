export interface Column<Value = unknown> {
  at(row: number): Value;
}

/** One file of src/runtime as JavaScript, without its imports and exports. Written by scripts/embed-runtime.ts. */
export interface RuntimeSource {
  readonly provides: readonly string[];
  readonly needs: readonly string[];
  readonly code: string;
}

export declare const runtimeSources: readonly RuntimeSource[];

import { loadedOnce } from './loading.js';

export const PARTS_A_DIRECTORY = 64;

interface PartModule {
  readonly json: string;
}

interface DirectoryModule extends PartModule {
  readonly parts: readonly (() => Promise<PartModule>)[];
}

/** The files of a table's rows, or of one index. The imports of the parts stand in directories, to keep the entry small. */
export interface Files {
  readonly table: string;
  /** How many rows or entries a part has. */
  readonly size: number;
  readonly directories: readonly (() => Promise<DirectoryModule>)[];
}

export interface Parts<Part, About> {
  at(part: number): Part;
  /** What the directory says of a part, which is known without loading it. */
  about(part: number): About;
}

export function partsOf<Part, About>(
  { table, directories }: Files,
  readPart: (json: string) => Part,
  readDirectory: (json: string) => readonly About[],
): Parts<Part, About> {
  const loaded = directories.map((load) =>
    loadedOnce(table, async () => {
      const { json, parts } = await load();
      const getters = parts.map((loadPart) =>
        loadedOnce(table, async () => readPart((await loadPart()).json)),
      );
      return { getters, about: readDirectory(json) };
    }),
  );
  const directoryOf = (part: number): ReturnType<(typeof loaded)[number]> =>
    loaded[Math.floor(part / PARTS_A_DIRECTORY)]!();
  return {
    at: (part) => directoryOf(part).getters[part % PARTS_A_DIRECTORY]!(),
    about: (part) => directoryOf(part).about[part % PARTS_A_DIRECTORY]!,
  };
}

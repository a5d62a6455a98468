/**
 * Thrown where a lookup meets a part that is not there yet. The lookup then waits and starts over, and so the
 * synchronous rules of eager tables serve these too.
 */
class NotLoaded {
  constructor(readonly loading: Promise<unknown>) {}
}

/** Browsers and file systems refuse a thousand requests at once. */
const MOST_AT_ONCE = 32;

export async function whenLoaded<Result>(attempt: () => Result): Promise<Result> {
  for (;;) {
    try {
      return attempt();
    } catch (thrown) {
      if (!(thrown instanceof NotLoaded)) throw thrown;
      await thrown.loading;
    }
  }
}

/** Gives what `load` gave, or starts it. A failure is not kept, so that the next call tries again. */
export function loadedOnce<Value>(table: string, load: () => Promise<Value>): () => Value {
  let value: Value | undefined;
  let loading: Promise<unknown> | undefined;
  const fail = (cause: unknown): never => {
    loading = undefined;
    throw Object.assign(new Error(`A part of the table ${table} could not be loaded: ${cause}`), { cause });
  };
  return () => {
    if (value !== undefined) return value;
    if (!loading) loading = load().then((loaded) => (value = loaded), fail);
    throw new NotLoaded(loading);
  };
}

/** Asks for several parts, so that they load side by side. */
export function loadTogether(parts: Iterable<number>, partAt: (part: number) => unknown): void {
  const pending = new Set<Promise<unknown>>();
  for (const part of parts) {
    try {
      partAt(part);
    } catch (thrown) {
      if (!(thrown instanceof NotLoaded)) throw thrown;
      if (pending.add(thrown.loading).size === MOST_AT_ONCE) break;
    }
  }
  if (pending.size > 0) throw new NotLoaded(Promise.all(pending));
}

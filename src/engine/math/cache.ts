interface Kept {
  value: unknown;
  bytes: number;
  readonly key: string;
  readonly home: Map<string, Kept>;
  /** Its neighbours in order of use. */
  older: Kept | undefined;
  newer: Kept | undefined;
}

/**
 * Memory that caches share. What was used longest ago goes first, whichever cache holds it. Every cell of a ladder
 * reorders the items, for which a linked list is several times quicker than a Set.
 */
export class CacheBudget {
  private oldest: Kept | undefined;
  private newest: Kept | undefined;
  private bytes = 0;

  constructor(private readonly capacity: number) {}

  add(item: Kept): void {
    this.append(item);
    this.spend(item.bytes);
  }

  spend(bytes: number): void {
    this.bytes += bytes;
    for (let { oldest } = this; oldest && this.bytes > this.capacity; oldest = this.oldest) {
      this.unlink(oldest);
      oldest.home.delete(oldest.key);
      this.bytes -= oldest.bytes;
    }
  }

  use(item: Kept): void {
    this.unlink(item);
    this.append(item);
  }

  private append(item: Kept): void {
    item.older = this.newest;
    item.newer = undefined;
    if (this.newest) this.newest.newer = item;
    else this.oldest = item;
    this.newest = item;
  }

  private unlink({ older, newer }: Kept): void {
    if (older) older.newer = newer;
    else this.oldest = newer;
    if (newer) newer.older = older;
    else this.newest = older;
  }
}

/** A chain's marks, a book of 200 and its scenarios fit in it under large dividends, and it is little beside Excel's own needs. */
const ENGINE_BUDGET = new CacheBudget(128e6);

/** About what a value's objects and closures take, beside its arrays. */
const OVERHEAD_BYTES = 3000;

/** Values by key, within the one budget. A value must depend on its key alone. */
export class Cache<Value> {
  private readonly items = new Map<string, Kept>();

  constructor(
    private readonly bytesOf: (value: Value) => number = () => 0,
    private readonly budget = ENGINE_BUDGET,
  ) {}

  /** A value that grows, while it is made or later, tells `hold` of the bytes that it adds. */
  get(key: string, make: (hold: (bytes: number) => void) => Value): Value {
    const known = this.items.get(key);
    if (known) {
      this.budget.use(known);
      return known.value as Value;
    }
    const item: Kept = { value: undefined, bytes: 0, key, home: this.items, older: undefined, newer: undefined };
    const value = make((bytes) => {
      item.bytes += bytes;
      if (this.items.get(key) === item) this.budget.spend(bytes);
    });
    item.value = value;
    item.bytes += this.bytesOf(value) + 2 * key.length + OVERHEAD_BYTES;
    this.items.set(key, item);
    this.budget.add(item);
    return value;
  }
}

/** The map's value for a key, made when it is first asked for. */
export function kept<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

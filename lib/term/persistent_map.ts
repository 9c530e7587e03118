/**
 * An immutable map from strings, where a change gives a new map and leaves the old one as it was.
 *
 * Copying a `Map` for each change would make n changes quadratic. So this is a stack of layers that
 * versions share, in which a newer layer hides the entries of an older one. A change copies only the
 * newest layer, which is small. A layer that has grown to half the size of the one below is merged
 * into it. That keeps the layers to about log n, and copies each entry about as often.
 */

interface MapEntry<Value> {
  /** `undefined` hides an older entry. */
  readonly value: Value | undefined;
  /** Orders the keys as a `Map` would: by when they were added. */
  readonly serial: number;
}

type Layer<Value> = ReadonlyMap<string, MapEntry<Value>>;

/** A layer up to this size is copied for a change, so that most maps have only one. */
const MAX_COPIED = 64;

export class PersistentMap<Value> implements Iterable<[string, Value]> {
  private constructor(
    /** Oldest first. */
    private readonly layers: readonly Layer<Value>[],
    private readonly nextSerial: number,
    readonly size: number,
    /** The lengths of all keys added up, for those who account for memory. */
    readonly keyLength: number,
  ) {}

  static of<Value>(pairs: Iterable<readonly [string, Value]> = []): PersistentMap<Value> {
    const layer = new Map([...pairs].map(([key, value], serial) => [key, { value, serial }]));
    let [keyLength, nextSerial] = [0, 0];
    for (const [key, { serial }] of layer) {
      keyLength += key.length;
      nextSerial = Math.max(nextSerial, serial + 1);
    }
    return new PersistentMap([layer], nextSerial, layer.size, keyLength);
  }

  #find(key: string): MapEntry<Value> | undefined {
    const { layers } = this;
    for (let at = layers.length - 1; at >= 0; at--) {
      const entry = layers[at].get(key);
      if (entry !== undefined) return entry.value === undefined ? undefined : entry;
    }
    return undefined;
  }

  get(key: string): Value | undefined {
    return this.#find(key)?.value;
  }

  has(key: string): boolean {
    return this.#find(key) !== undefined;
  }

  /** This map with `key` set to `value`, or without `key` if that is `undefined`. */
  with(key: string, value: Value | undefined): PersistentMap<Value> {
    const old = this.#find(key);
    if (old?.value === value) return this;
    const layers = [...this.layers];
    let newest = new Map([[key, { value, serial: old?.serial ?? this.nextSerial }]]);
    while (layers.length > 0 && layers.at(-1)!.size <= Math.max(MAX_COPIED, 2 * newest.size)) {
      const merged = new Map(layers.pop());
      for (const [key, entry] of newest) {
        // In the oldest layer there is nothing left to hide.
        if (entry.value === undefined && layers.length === 0) merged.delete(key);
        else merged.set(key, entry);
      }
      newest = merged;
    }
    layers.push(newest);
    const growth = Number(value !== undefined) - Number(old !== undefined);
    const keyLength = this.keyLength + growth * key.length;
    return new PersistentMap(layers, this.nextSerial + 1, this.size + growth, keyLength);
  }

  *[Symbol.iterator](): Iterator<[string, Value]> {
    const visible = new Map(this.layers.flatMap((layer) => [...layer]));
    for (const [key, { value }] of [...visible].sort((a, b) => a[1].serial - b[1].serial)) {
      if (value !== undefined) yield [key, value];
    }
  }
}

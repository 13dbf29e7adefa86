/** The value under `key`, made by `create` on first use. */
export function getOrCreate<K, V>(
  map: Pick<Map<K, V>, 'get'> & { set(key: K, value: V): unknown },
  key: K,
  create: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) {
    value = create();
    map.set(key, value);
  }
  return value;
}

export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** The starting nodes and everything that `next` leads to, nearest first. Cycles are harmless. */
export function reachable<T>(start: Iterable<T>, next: (node: T) => Iterable<T>): Set<T> {
  const seen = new Set(start);
  for (const node of seen) {
    for (const neighbour of next(node)) seen.add(neighbour);
  }
  return seen;
}

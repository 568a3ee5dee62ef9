/** Remembers up to `most` results of f, and forgets the oldest first. */
export function memo<K, V>(f: (key: K) => V, most = Infinity): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    if (!known.has(key)) {
      const value = f(key);
      if (known.size >= most) known.delete(known.keys().next().value as K);
      known.set(key, value);
    }
    return known.get(key) as V;
  };
}

/** Works a value out when it is first asked for. */
export function once<V>(f: () => V): () => V {
  let known: { value: V } | undefined;
  return () => (known ??= { value: f() }).value;
}

/** Remembers what `work` makes of something of the master's, for as long as the master is open. */
export function once<Key extends object, Value>(work: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) known.set(key, (value = work(key)));
    return value!;
  };
}

/** As `once`, where the work also depends on some plain data. */
export function onceWith<Key extends object, Data, Value>(
  work: (key: Key, data: Data) => Value,
): (key: Key, data: Data) => Value {
  const knownOf = once<Key, Map<string, Value>>(() => new Map());
  return (key, data) => {
    const [known, id] = [knownOf(key), JSON.stringify(data)];
    if (!known.has(id)) known.set(id, work(key, data));
    return known.get(id)!;
  };
}

/** Does some work when its result is first asked for. */
export function lazily<Value>(work: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= work());
}

function findDescriptor(owner: object | null, key: PropertyKey): PropertyDescriptor | undefined {
  if (owner === null) return undefined;
  const own = Reflect.getOwnPropertyDescriptor(owner, key);
  return own ?? findDescriptor(Reflect.getPrototypeOf(owner), key);
}

/** Returns a function that puts the property back as it is now, or removes it if it is absent. */
export function saveProperty(target: object, key: PropertyKey): () => boolean {
  if (findDescriptor(target, key)?.set) {
    const value: unknown = Reflect.get(target, key);
    return () => Reflect.set(target, key, value);
  }
  const own = Reflect.getOwnPropertyDescriptor(target, key);
  if (!own) return () => Reflect.deleteProperty(target, key);
  // Assigning first lets a proxy, or `process.env.TZ`, notice the change.
  return () =>
    (own.writable === true && Reflect.set(target, key, own.value)) ||
    Reflect.defineProperty(target, key, own);
}

/** Makes the property read as `value`, and tells whether it could. `undefined` removes it. */
export function writeProperty(target: object, key: PropertyKey, value: unknown): boolean {
  if (findDescriptor(target, key)?.set) return Reflect.set(target, key, value);
  if (value === undefined && Reflect.deleteProperty(target, key) && !(key in target)) return true;
  return (
    Reflect.set(target, key, value) ||
    // A getter or a read-only property can only be replaced.
    Reflect.defineProperty(target, key, { value, configurable: true })
  );
}

/**
 * Overrides methods of one object for good, with a prototype of its own. The object gains no
 * property, and a spy that a test puts on it still sees every call. `overridesFor` is given the
 * former prototype, where the original methods are.
 */
export function intercept<Target extends object>(
  target: Target,
  overridesFor: (original: Target) => Partial<Target>,
): void {
  const original = Object.getPrototypeOf(target) as Target;
  const prototype = Object.create(original) as object;
  for (const [name, value] of Object.entries(overridesFor(original))) {
    Object.defineProperty(prototype, name, { value, configurable: true, writable: true });
  }
  Object.setPrototypeOf(target, prototype);
}

/** Calls `make` only for an object that it has not seen before. */
export function oncePer<Key extends object, Result>(
  make: (key: Key) => Result,
): (key: Key) => Result {
  const made = new WeakMap<Key, Result>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as Result;
  };
}

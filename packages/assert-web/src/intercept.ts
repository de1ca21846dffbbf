/**
 * Permanently overrides methods of one object, by inserting a new prototype above it. The object
 * gains no own property, and a spy that a test puts on it still sees every call. `overridesFor` is
 * given the former prototype, which has the original methods.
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

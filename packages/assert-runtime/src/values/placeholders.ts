/** These stand where there is no value that may be shown. Each prints as its description. */
export const GETTER = Symbol('[Getter]');
export const SETTER = Symbol('[Setter]');
export const GETTER_AND_SETTER = Symbol('[Getter/Setter]');
export const ABSENT = Symbol('<empty item>');
export const REDACTED = Symbol('[redacted]');

export function isAccessor(value: unknown): boolean {
  return value === GETTER || value === SETTER || value === GETTER_AND_SETTER;
}

export function isPlaceholder(value: unknown): value is symbol {
  return typeof value === 'symbol' && (isAccessor(value) || value === ABSENT || value === REDACTED);
}

import { ownField } from './reflect';

const ELEMENT_MARKS: unknown[] = [
  Symbol.for('react.element'),
  Symbol.for('react.transitional.element'),
];

export function isReactElement(value: unknown): boolean {
  return ELEMENT_MARKS.includes(ownField(value, '$$typeof'));
}

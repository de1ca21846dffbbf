import type { WhereLine } from '../format/record';
import { outputText } from '../values/processes';
import { isObject } from '../values/reflect';
import type { DisplayNode } from './display';

const MIN_QUOTED_LENGTH = 16;

/** Keeps track of what the reader has been told, so that nothing is told twice. */
export class Told {
  private readonly names: Set<string>;
  private readonly objects: Set<unknown>;
  private readonly texts: string[];
  private readonly values: unknown[];

  constructor(shown: readonly DisplayNode[], where: readonly WhereLine[]) {
    const inSteps = shown.flatMap(({ replacement }) => replacement?.text ?? []);
    this.texts = [...inSteps, ...where.map(({ value }) => value)];
    this.names = new Set(shown.map(({ source }) => source));
    this.values = shown.map(({ part }) => part.value);
    this.objects = new Set(this.values.filter(isObject));
  }

  /** Notes the text of a line. */
  quote(text: string): void {
    this.texts.push(text);
  }

  /**
   * Whether an earlier line already contains this string, as a response contains the address of its
   * server.
   */
  hasQuoted(value: unknown): boolean {
    return typeof value === 'string' && value.length >= MIN_QUOTED_LENGTH && this.hasText(value);
  }

  hasText(part: string): boolean {
    return this.texts.some((text) => text.includes(part));
  }

  hasNamed(name: string): boolean {
    return this.names.has(name);
  }

  /** Notes an object that is shown as a part of another. */
  addObject(value: unknown): void {
    this.objects.add(value);
  }

  /** Notes a value, and says whether it is new. */
  add(name: string, value: unknown): boolean {
    if (this.names.has(name) || this.objects.has(value)) return false;
    // The bytes of a text that is shown say the same, and less clearly.
    if (isObject(value) && this.values.includes(outputText(value))) return false;
    this.names.add(name);
    if (isObject(value)) this.objects.add(value);
    return true;
  }
}

export { assertThat, createAssertThat, fail } from './assert-that';
export type { Verdict } from './core/check';
export { softly } from './softly';
export type { AssertThat, Subject } from './types';

import type { CheckTable } from '../core/check';
import { collectionChecks } from './collection';
import { coordinateChecks } from './coordinates';
import { dateChecks } from './date';
import { derivations } from './derived';
import { documentChecks } from './document';
import { errorChecks } from './error';
import { generalChecks } from './general';
import { inOrderChecks } from './in-order';
import { keyedChecks } from './keyed';
import { mockChecks } from './mock';
import { numberChecks, numberOrderChecks } from './number';
import { conditionChecks } from './satisfy';
import { sequenceChecks } from './sequence';
import { setChecks } from './set';
import { dimensionChecks } from './dimensions';
import { stringChecks, stringOrderChecks } from './string';
import { substringChecks } from './substring';
import { typeChecks } from './type';

/** Where two tables have a name in common, the first whose kind of subject fits is used. */
export const BUILT_IN_CHECKS: readonly CheckTable[] = [
  generalChecks,
  conditionChecks,
  typeChecks,
  numberChecks,
  numberOrderChecks,
  coordinateChecks,
  stringChecks,
  stringOrderChecks,
  substringChecks,
  documentChecks,
  dateChecks,
  collectionChecks,
  sequenceChecks,
  setChecks,
  inOrderChecks,
  keyedChecks,
  dimensionChecks,
  errorChecks,
  mockChecks,
  derivations,
];

export { combineFailures } from './combine';
export { differenceFromClosest, differenceOf } from './difference';
export { createFailure, createMisuseError } from './errors';
export { inapplicable } from './misuse';
export { holdsSecrets, isEnvironment, regrouped } from './secrets';

export { combineFailures } from './combine';
export { differenceFromClosest, differenceOf, fullDifferenceOf } from './difference';
export { createFailure, createMisuseError } from './errors';
export { inapplicable, wrongArguments } from './misuse';
export { holdsSecrets, isEnvironment, regrouped } from './secrets';
export { adviceOnTrials, describeTrials, nameOrSource } from './trials';

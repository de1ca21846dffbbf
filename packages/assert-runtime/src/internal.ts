// For the other packages of this repository, which are released in step with this one.
export { createAssertionError, defineHidden } from './assertion-error';
export { describeDifference, type DiffOptions } from './diff';
export { nodeBuiltin } from './node-builtin';
export { ORIGIN, type Annotate } from './origin';
export { print, printIfShort, type PrintOptions } from './print';
export { isEnvironment } from './print/environment';
export { escapeControls } from './print/escape';
export { isSecretKey } from './print/secrets';
export type { Role, Site, SiteCallback, SiteNode, Span } from './site';

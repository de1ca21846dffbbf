// For the other packages of this repository, which are released in step with this one.
export { createAssertionError, defineHidden } from './assertion-error';
export { describeDifference } from './diff';
export { nodeBuiltin } from './node-builtin';
export { print, printIfShort } from './print';
export { isEnvironment } from './print/environment';
export { escapeControls } from './print/escape';
export { isSecretKey } from './print/secrets';
export type { Role, Site, SiteCallback, SiteNode, Span } from './site';

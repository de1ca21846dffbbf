// For the other packages of this repository, which are always released together with this one.
export { createAssertionError } from './failure/assertion-error';
export { currentRunner, keepMessageVisible } from './failure/runners';
export { currentSettings } from './config/settings';
export { describeDifference } from './diff';
export { nodeBuiltin } from './values/node-builtin';
export { escapeControls, print, printIfShort } from './print';
export { isEnvironment } from './values/environment';
export { defineHidden } from './values/reflect';
export { isSecretKey, MASK } from './values/secrets';
export type {
  ArgumentSlot,
  NodeKinds,
  PackedNode,
  PackedSite,
  StandInMessage,
  Unset,
} from './format/packed-site';
export type { HookName } from './hooks';
export type { Role, Site, SiteCallback, SiteNode, Span } from './format/site';

export type {
  KeyedText,
  SiteAction,
  SiteContext,
  SiteDefinition,
  SiteFlag,
  SiteOutcome,
  SitePath,
  SiteSearch,
  SiteVariable,
} from './format/site-context';

// See the note on `automock` in the main entry.
declare const jest: { deepUnmock?: (path: string) => void } | undefined;
if (typeof jest !== 'undefined') jest.deepUnmock?.('./install');

import { install } from './install';

install();

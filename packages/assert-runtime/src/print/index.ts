export { printBriefly, saysNothing } from './brief';
export { customText } from './custom';
export { printData, type PrintedData } from './data';
export { escapeCharacter, escapeControls } from './escape';
export { isBareKey } from './objects';
export { print, printIfComplete, printIfShort } from './print';
export { characterBoundary, countOf, CUT } from './fit-text';
export { webShape } from './web';

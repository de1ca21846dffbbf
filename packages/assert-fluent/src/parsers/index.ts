export { selectByCss } from './html';
export { summarize } from './parse';
export { parseXml, selectByXpath } from './xml';
export { parseYaml } from './yaml';

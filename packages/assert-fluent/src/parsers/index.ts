export { selectByCss } from './html';
export { parseXml, selectByXpath } from './xml';
export { parseYaml } from './yaml';

import { isDataObject } from 'assert-runtime/values';
import { Misuse } from '../core/check';
import { clip, show } from '../core/wording';
import type { MarkupElement } from './html';
import { loadParser } from './load';
import { parseWith, type Parsed } from './parse';

// The packages' own declarations are for ES modules, and bring in the whole DOM library.
interface XmlParser {
  parseXmlDocument: (text: string) => XmlNode;
}

interface XpathEngine {
  evaluateXPath: {
    (path: string, context: XmlNode, facade: null, variables: null, type: number): unknown[];
    ALL_RESULTS_TYPE: number;
  };
}

interface XmlNode {
  nodeName: string;
  textContent: string | null;
  attributes?: { name: string; value: string }[];
  documentElement?: XmlNode;
}

const LONGEST_REASON = 200;

export function parseXml(text: string): Parsed<XmlNode> {
  const { parseXmlDocument } = loadParser('slimdom') as XmlParser;
  return parseWith(() => parseXmlDocument(text));
}

export function selectByXpath(document: XmlNode, path: string): unknown[] {
  const { evaluateXPath } = loadParser('fontoxpath') as XpathEngine;
  try {
    return evaluateXPath(path, document, null, null, evaluateXPath.ALL_RESULTS_TYPE).map(
      (result) =>
        isDataObject(result) && 'nodeName' in result ? toData(result as XmlNode) : result,
    );
  } catch (error) {
    const { message } = error as Error;
    // The line with the standard's error code follows an excerpt of the path.
    const reason = clip(/\b[A-Z]{4}\d{4}\b.*/.exec(message)?.[0] ?? message, LONGEST_REASON);
    throw new Misuse(`needs an XPath expression, but got ${show(path)}: ${reason}`);
  }
}

function toData(node: XmlNode): MarkupElement | string {
  const { nodeName, textContent, attributes } = node.documentElement ?? node;
  const text = textContent ?? '';
  if (!attributes) return text;
  const pairs = attributes.map(({ name, value }) => [name, value] as const);
  return { name: nodeName, attributes: Object.fromEntries(pairs), text };
}

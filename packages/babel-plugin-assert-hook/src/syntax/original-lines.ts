/**
 * A file may be the output of a compiler, with a source map. Stack traces then have the lines of what
 * the user wrote, so a report must have those too.
 */
import type * as NodeModule from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { types } from '@babel/core';
import { Lines, type LineAndColumn } from './lines';

class OriginalLines extends Lines {
  constructor(
    text: string,
    private readonly map: NodeModule.SourceMap,
  ) {
    super(text);
  }

  override startOf(node: types.Node | types.Comment): LineAndColumn | undefined {
    return this.original(super.startOf(node));
  }

  override endOf(node: types.Node): LineAndColumn | undefined {
    return this.original(super.endOf(node));
  }

  private original(place: LineAndColumn | undefined): LineAndColumn | undefined {
    const entry = place && this.map.findEntry(place.line - 1, place.column);
    if (!entry || !('originalLine' in entry)) return undefined;
    return { line: entry.originalLine + 1, column: entry.originalColumn };
  }
}

export interface Original {
  lines: Lines;
  filename: string;
}

/** Nothing for a broken map, or for that of a bundle, where a line's number would not tell its file. */
export function originalOf(code: string, filename: string, mapText: string): Original | undefined {
  try {
    const payload = JSON.parse(mapText) as NodeModule.SourceMapPayload;
    const [source, other] = payload.sources;
    if (source === undefined || other !== undefined) return undefined;
    const { SourceMap } = module.require('node:module') as typeof NodeModule;
    return {
      lines: new OriginalLines(code, new SourceMap(payload)),
      filename: source.startsWith('file:')
        ? fileURLToPath(source)
        : resolve(dirname(filename), payload.sourceRoot || '', source),
    };
  } catch {
    return undefined;
  }
}

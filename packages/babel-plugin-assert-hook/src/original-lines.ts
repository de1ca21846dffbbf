/**
 * A file may be the output of a compiler, with a source map. Stack traces then have the lines of what
 * the user wrote, so a report must have those too.
 */
import type * as NodeModule from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { types } from '@babel/core';
import { projectPath } from './file-selection';
import { Lines, type LineAndColumn } from './syntax/lines';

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

export interface InputMap {
  /** Gives it as JSON. Most files have no assertion, and so no use for it. */
  read: () => string;
  /** That of the project. */
  root: string;
}

export interface Original {
  lines: Lines;
  /** Relative to the project's root. */
  path: string;
}

/** Nothing for a broken map, or for that of a bundle, where a line's number would not tell its file. */
export function originalOf(
  code: string,
  filename: string,
  { read, root }: InputMap,
): Original | undefined {
  try {
    const payload = JSON.parse(read()) as NodeModule.SourceMapPayload;
    const [source, other] = payload.sources;
    if (source === undefined || other !== undefined) return undefined;
    const { SourceMap } = module.require('node:module') as typeof NodeModule;
    const written = source.startsWith('file:')
      ? fileURLToPath(source)
      : resolve(dirname(filename), payload.sourceRoot || '', source);
    return {
      lines: new OriginalLines(code, new SourceMap(payload)),
      path: projectPath(root, written),
    };
  } catch {
    return undefined;
  }
}

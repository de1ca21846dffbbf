import type { PluginObj } from '@babel/core';
import type { BabelApi } from '../babel';
import { TYPESCRIPT_FILE } from './parse';

/** Adds the comments that the tools after us need at the top of an instrumented file. */
export function headerPlugin({ types: t }: BabelApi): PluginObj {
  return {
    name: 'assert-hook-header',
    visitor: {},
    post({ ast: { program }, opts }) {
      for (const statement of program.body) {
        if (statement.loc) break;
        t.addComment(statement, 'leading', ' istanbul ignore next ');
      }
      // TypeScript reads these only above the first statement, which is now ours.
      const comments = program.body.find(({ loc }) => loc)?.leadingComments ?? [];
      for (const { value } of comments.filter((comment) => comment.value.includes('@jsx'))) {
        t.addComment(program, 'leading', value.replace(/\*\/|\s+/g, ' '));
      }
      // Instrumented code has untyped variables, and loses the narrowing of `asserts`.
      if (TYPESCRIPT_FILE.test(opts.filename ?? '')) {
        t.addComment(program, 'leading', ' @ts-nocheck', true);
      }
    },
  };
}

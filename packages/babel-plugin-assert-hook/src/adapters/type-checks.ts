import type { Mapped } from './source-maps';

/**
 * Instrumented code has untyped variables and loses the narrowing of `asserts`, so a compiler that
 * checks types must not check it. Whoever calls this has the user's own text checked instead.
 */
export function unchecked({ code, map }: Mapped): Mapped {
  const parsed = JSON.parse(map) as { mappings: string };
  // A shebang is valid only in the first line, and a later @ts-check would overrule ours.
  const body = code.replace(/^\uFEFF?#!/, '//').replace(/^(\s*\/\/+\s*@ts)-check/gm, '$1_check');
  return {
    code: `// @ts-nocheck\n${body}`,
    map: JSON.stringify({ ...parsed, mappings: `;${parsed.mappings}` }),
  };
}

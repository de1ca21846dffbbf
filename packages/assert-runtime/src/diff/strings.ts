import { countOf } from '../print';
import { displayWidth, excerpt, firstDifference, reveal } from './excerpt';
import type { Labels } from './options';

function asInLiteral(piece: string): string {
  return reveal(piece.replace(/[\\']/g, '\\$&'));
}

/** Both texts around their first difference, one above the other, and a marker under it. */
export function markedExcerpts(
  texts: readonly [left: string, right: string],
  prefix: string,
  style: 'string' | 'printed',
): string[] {
  const index = firstDifference(...texts);
  const halves = (text: string): [string, string] =>
    style === 'string' ? excerpt(text, index, asInLiteral, "'") : excerpt(text, index, reveal);
  const [left, right] = [halves(texts[0]), halves(texts[1])];
  return [
    `+ ${prefix}${left.join('')}`,
    `- ${prefix}${right.join('')}`,
    `${' '.repeat(displayWidth(`+ ${prefix}${left[0]}`))}^`,
  ];
}

/** `index 7; both have 20 characters` */
export function placeAndLengths(left: string, right: string, labels: Labels): string {
  const length = countOf(left.length, 'character');
  const lengths =
    left.length === right.length
      ? `both have ${length}`
      : `${labels[0]} has ${length}, ${labels[1]} has ${right.length}`;
  return `index ${firstDifference(left, right)}; ${lengths}`;
}

/** Whether two short strings share so much at their ends that the eye may miss the rest. */
export function areNearlyEqual(left: string, right: string): boolean {
  const start = firstDifference(left, right);
  const shortest = Math.min(left.length, right.length);
  let shared = start;
  while (shared < shortest && left.at(start - shared - 1) === right.at(start - shared - 1))
    shared++;
  return left !== right && shared * 2 >= Math.max(left.length, right.length);
}

import { print, printIfShort } from '../print';
import { className } from '../values/classes';
import { ABSENT } from '../values/placeholders';
import { mask, showable } from '../values/secrets';
import { reveal } from './excerpt';
import { lineDiff } from './lines';
import type { Labels } from './options';
import { pathText } from './path';
import type { Difference } from './search';
import { areNearlyEqual, markedExcerpts, placeAndLengths } from './strings';
import { MAX_COMPARED_TEXT } from './web-objects';

/** Two values up to this long can be compared by eye. */
const SHORT = 42;
const MAX_VALUE_LENGTH = 160;

export function isShort(value: unknown): boolean {
  return printIfShort(value, SHORT) !== undefined;
}

export function hasLines(left: string, right: string): boolean {
  return left.includes('\n') || right.includes('\n');
}

function brief(value: unknown): string {
  return print(value, { maxLength: MAX_VALUE_LENGTH });
}

function classText(value: object): string {
  const name = className(value);
  if (name === undefined) return 'no prototype';
  return `instance of ${name.slice(0, MAX_VALUE_LENGTH)}`;
}

function sides(prefix: string, left: string, right: string, ifAlike: string): string[] {
  const note = left.normalize() === right.normalize() ? ` (${ifAlike})` : '';
  return [`+ ${prefix}${reveal(left)}`, `- ${prefix}${reveal(right)}${note}`];
}

export function stringLines(left: string, right: string, path: string, labels: Labels): string[] {
  const subject = path ? `In ${path}, the first` : 'The first';
  const heading = `${subject} difference is at ${placeAndLengths(left, right, labels)}.`;
  if (hasLines(left, right)) return [heading, ...lineDiff(left, right, labels)];
  return [heading, ...markedExcerpts([left, right], '', 'string')];
}

function changeLines(left: unknown, right: unknown, path: string, labels: Labels): string[] {
  const prefix = path && `${path}: `;
  const isBrief = isShort(left) && isShort(right);
  if (typeof left === 'string' && typeof right === 'string') {
    if (!isBrief) return stringLines(left, right, path, labels);
    if (areNearlyEqual(left, right)) return markedExcerpts([left, right], prefix, 'string');
  }
  const [leftText, rightText] = [brief(left), brief(right)];
  if (!isBrief && leftText.slice(0, SHORT) === rightText.slice(0, SHORT)) {
    // Long values that start alike, such as DOM nodes, may differ only past the cut.
    const whole = (value: unknown): string => print(value, { maxLength: MAX_COMPARED_TEXT });
    const texts = [whole(left), whole(right)] as const;
    if (texts[0] !== texts[1]) return markedExcerpts(texts, prefix, 'printed');
  }
  return sides(prefix, leftText, rightText, `another ${typeof left}`);
}

/** The lines for one difference. */
export function differenceLines(difference: Difference, labels: Labels): string[] {
  const { about, isSecret } = difference;
  const path = pathText(difference.path);
  const prefix = path && `${path}: `;
  if (about === 'class') {
    const [left, right] = [
      classText(difference.left as object),
      classText(difference.right as object),
    ];
    return sides(prefix, left, right, 'another class of that name');
  }
  const shown = (value: unknown): unknown =>
    isSecret && value !== ABSENT ? mask(value) : showable(value);
  const [left, right] = [shown(difference.left), shown(difference.right)];
  if (left === ABSENT || right === ABSENT) {
    const lead = about === 'member' ? `${path && `${path} `}has ` : prefix;
    return right === ABSENT
      ? [`+ ${lead}${brief(left)} (only in ${labels[0]})`]
      : [`- ${lead}${brief(right)} (only in ${labels[1]})`];
  }
  if (about === 'identity' && brief(left) === brief(right)) {
    const note = `another ${typeof left}: its contents cannot be compared, so it equals only itself`;
    return sides(prefix, brief(left), brief(right), note);
  }
  if (left === right) return sides(prefix, brief(left), brief(right), 'the masked part differs');
  return changeLines(left, right, path, labels);
}

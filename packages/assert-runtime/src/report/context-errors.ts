/** Where an error that the assertion looks at was created. No runner prints that error's stack. */
import { withDescendants } from '../evaluation/evaluate';
import type { ContextFact } from '../format/record';
import { escapeControls } from '../print';
import { framesOfError, isInFile, type Frame } from '../values/error-origin';
import { kindOfValue } from '../values/kind';
import { rejectionOf } from '../values/promise-state';
import type { ContextInput } from './context-values';
import { render } from './source';
import { shortened } from './shorten';
import { widthBehind } from './where';

const MAX_NAME_LENGTH = 24;
const NODES_ERROR_FACTORY = 'node:internal/errors';

function isInNode({ file }: Frame): boolean {
  return file.startsWith('node:');
}

function isInProject(frame: Frame): boolean {
  return !isInNode(frame) && !frame.file.startsWith('node_modules/');
}

function isError(value: unknown): boolean {
  return kindOfValue(value) === 'error';
}

/** The error of the function or the promise that the assertion was given. */
function thrownError({ site, slots, operands, screen }: ContextInput): unknown {
  const { thrown, outcome } = site.context ?? {};
  const promises = site.async
    ? [outcome && slots.read(outcome.slot), operands.roots[0]?.value]
    : [];
  const caught = thrown === undefined ? undefined : slots.read(thrown);
  return [screen.thrown, caught, ...promises.map(rejectionOf)].find(isError);
}

/** That error, or else the first among the operands, or among the variables that came with them. */
function findError(input: ContextInput): [string, unknown] | undefined {
  const { site, slots, operands, screen } = input;
  const thrown = thrownError(input);
  if (thrown && !screen.showsStackOf?.(thrown)) return ['the error', thrown];
  // `ifError` has added the error's frames to its own.
  if (site.method === 'ifError') return undefined;
  const part = withDescendants(operands.roots).find(
    ({ value, secret, node }) => !secret && node.kind !== 'literal' && isError(value),
  );
  if (part) return [render(site, part.node.span), part.value];
  const companion = site.context?.companions?.find(({ slot }) => isError(slots.read(slot)));
  return companion && [companion.name, slots.read(companion.slot)];
}

export function errorFacts(input: ContextInput): ContextFact[] {
  const [name, error] = findError(input) ?? [];
  const frames = framesOfError(error).filter(({ file }) => file !== NODES_ERROR_FACTORY);
  const origin = frames.find((frame) => !isInNode(frame)) ?? frames[0];
  const isInTest = (frame: Frame): boolean => isInFile(frame, input.site.file);
  // The test knows the errors that it makes itself.
  if (name === undefined || !origin || (isInTest(origin) && origin === frames[0])) return [];

  const placeOf = ({ name: inFunction, file, line }: Frame): string => {
    const { hasRawStacks, misnamesFrames } = input.locating;
    const place = hasRawStacks ? file : `${file}:${line}`;
    const isMisnamed = misnamesFrames && !file.startsWith('node');
    return inFunction === undefined || isMisnamed ? place : `${inFunction} (${place})`;
  };
  const source = shortened(name, MAX_NAME_LENGTH);
  const width = widthBehind(`${source} was created `);
  const creator = isInTest(origin) ? (frames[0] as Frame) : origin;
  const caller = frames.slice(frames.indexOf(creator) + 1).find(isInProject);
  const start = `in ${placeOf(creator)}`;
  const whole = caller && !isInTest(caller) ? `${start}, under ${placeOf(caller)}` : start;
  const value = escapeControls(whole.length <= width ? whole : shortened(start, width));
  return [{ kind: 'created', source, value }];
}

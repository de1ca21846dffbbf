/**
 * Babel calls each plugin's `post` in the order of the config, where presets come last. Jest's
 * preset goes over every block in its `post`, and with our blocks among them a file took half as
 * long again to compile. So our edits wait for a plugin that is added behind all the others.
 */
import type { BabelFile, PluginObj, TransformOptions } from '@babel/core';

interface Turn {
  /** Whether the added plugin has started on the file and is yet to finish. */
  isComing?: boolean;
  work?: () => void;
}

// Kept on the file, which two copies of this package may both see.
const TURN = Symbol.for('assert-hook.last-turn');

function turnOf(file: BabelFile): Turn {
  return ((file as { [TURN]?: Turn })[TURN] ??= {});
}

function takeTurn(turn: Turn): void {
  const { work } = turn;
  turn.work = undefined;
  work?.();
}

/** In the form to which Babel has loaded the plugins of the config. */
const LAST_PLUGIN: PluginObj & { key: string; options: object } = {
  key: 'assert-hook-last-turn',
  options: {},
  visitor: {},
  pre(file) {
    turnOf(file).isComing = true;
  },
  post(file) {
    const turn = turnOf(file);
    turn.isComing = false;
    takeTurn(turn);
  },
};

/** For a plugin's `manipulateOptions`. */
export function reserveLastTurn({ plugins }: TransformOptions): void {
  if (plugins && !plugins.includes(LAST_PLUGIN)) plugins.push(LAST_PLUGIN);
}

export function leaveForLastTurn(file: BabelFile, work: () => void): void {
  turnOf(file).work = work;
}

/** For a plugin's `post`: does the work now if no later turn will come, as with `passPerPreset`. */
export function takeTurnIfLast(file: BabelFile): void {
  const turn = turnOf(file);
  if (!turn.isComing) takeTurn(turn);
}

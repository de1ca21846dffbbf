const { printIfShort } = require('assert-runtime/internal');

/** The source of what a generated program can reach. All of it logs how it is used. */
const PRELUDE = `
  const zero = 0, one = 1, word = 'word', nothing = null, absent = undefined, list = [1, 0, 2];
  const $ah1 = 'mine', _assertHook = 'mine too', __proto__ = { data: 'proto' };
  let counter = 0;
  var hoisted = 1;
  const { object, proxy, iterable, effect, risky, lazy, nameOf, Box, Base, checker } = world;
  const { log, spy, passed, failed, attempt } = world;
  const { expect } = require('chains');
  let changing = object;
`;

function createWorld() {
  const events = [];
  const errors = [];
  const spied = [];
  // How each sub-expression's values print, when they are made and at each failure.
  const texts = new Map();
  const note = ([source, value]) =>
    texts.set(source, (texts.get(source) ?? new Set()).add(printIfShort(value, 40)));
  const names = new Map();
  const label = (value) =>
    names.get(value) ??
    (Object(value) === value ? typeof value : `${typeof value} ${String(value)}`);
  const log = (...values) => void events.push(values.map(label).join(', '));

  const object = {
    data: 3,
    length: 2,
    get getter() {
      log('get', this);
      return this.data;
    },
    set getter(value) {
      log('set', this, value);
    },
    method(value) {
      log('method', this, value);
      return value === 1 ? this : value;
    },
    isOdd: (value) => value === 1,
    valueOf() {
      log('valueOf', this);
      return 1;
    },
  };
  Object.defineProperty(object, 'self', { value: object });
  const traps = Object.getOwnPropertyNames(Reflect).map((trap) => [
    trap,
    (target, ...args) => {
      log(trap, args[0]);
      return Reflect[trap](target, ...args);
    },
  ]);
  const proxy = new Proxy({ data: 0, method: object.method }, Object.fromEntries(traps));
  names.set(object, 'the object').set(proxy, 'the proxy');

  const passed = () => log('passed');
  const failed = (error) => {
    errors.push(error);
    spied.forEach(note);
    // An error of the engine's keeps its first line, and one of the user's all of its message.
    const kept = error.code ? '' : error.isUsers ? error.message : engineWording(error);
    log('failed', error.name, error.code, kept);
  };
  const demand = (holds) => {
    if (!holds) throw Object.assign(new Error('no'), { name: 'AssertionError', code: 'CHAIN' });
  };
  const throws = (callback) => {
    try {
      log('returned', callback());
      return false;
    } catch (error) {
      log('caught', error.name, error.isUsers, engineWording(error));
      return true;
    }
  };
  /** As Chai's, but every word is logged. */
  const expect = (subject) => {
    log('expect', subject);
    const check = (word) => {
      log(word);
      if (word === 'ok') demand(subject);
      if (word === 'throw') return () => (demand(throws(subject)), chain);
      return word === 'differ' ? (other) => (log(other), demand(subject !== other), chain) : chain;
    };
    const words = ['to', 'be', 'and', 'ok', 'differ', 'throw'].map((word) => [
      word,
      { get: () => check(word) },
    ]);
    const chain = Object.defineProperties({}, Object.fromEntries(words));
    return chain;
  };
  const world = {
    expect,
    object,
    proxy,
    log,
    passed,
    failed,
    iterable: {
      *[Symbol.iterator]() {
        log('iterate');
        yield 7;
      },
    },
    effect(first, second) {
      log('effect', this, first, second);
      return second;
    },
    risky(value) {
      if (value) return value;
      const error = new TypeError("Cannot read properties of undefined (reading 'data')");
      throw Object.assign(error, { isUsers: true });
    },
    lazy: (value) => ({
      then(resolve) {
        log('then');
        resolve(value);
      },
    }),
    nameOf: (value) => (typeof value === 'function' ? `named ${value.name}` : value),
    Box: class {
      constructor(value) {
        log('new', value);
      }
    },
    Base: class {
      inherited(value) {
        log('inherited', this, value);
        return value;
      }
    },
    checker: {
      get check() {
        log('get check');
        return function (condition, message) {
          log('check', this === world.checker, condition, message);
          if (!condition) throw Object.assign(new Error(message), { code: 'CHECK' });
        };
      },
    },
    spy(source, value) {
      spied.push([source, value]);
      note([source, value]);
      return value;
    },
    attempt(run) {
      try {
        run();
        passed();
      } catch (error) {
        failed(error);
      }
    },
  };
  return { world, events, errors, texts };
}

/** The engine folds constants in the source that it quotes, so only a path has to be the same. */
function engineWording({ message }) {
  const [line] = message.split('\n');
  const [, source, complaint] = /^(.*) (is not (?:a function|iterable).*)$/.exec(line) ?? [];
  const isPath = /^(?!true|false|null|NaN|\d)([\w$.?]|\(\.\.\.\))+$/.test(source);
  // The user's own `$ah1` makes our temporaries start with `$ah_`.
  if (!complaint || isPath || line.includes('$ah_')) return line;
  return `${/\.(method|isOdd|missing)$/.exec(source)?.[1]} ${complaint}`;
}

module.exports = { PRELUDE, createWorld };

const assert = require('node:assert');
const { setImmediate: tick } = require('node:timers/promises');
const { settings, translation } = require('assert-web');
const i18next = require('i18next');
const { errorOf } = require('./support/errors');

const boom = new Error('boom');
const fail = () => {
  throw boom;
};

describe('settings', () => {
  test('overrides, adds and removes, and is synchronous if fn is', () => {
    const config = { a: 1, b: 2, c: undefined };
    const seen = settings(config, { a: 9, b: undefined, c: 3, d: 4 }, () => ({ ...config }));
    assert.deepStrictEqual(seen, { a: 9, c: 3, d: 4 });
    assert.deepStrictEqual(config, { a: 1, b: 2, c: undefined });
  });

  test.each([
    ['throws', fail],
    ['rejects', () => tick().then(fail)],
  ])('restores when fn %s', async (name, fn) => {
    const config = { a: 1 };
    assert.strictEqual(await errorOf(() => settings(config, { a: 2, b: 2 }, fn)), boom);
    assert.deepStrictEqual(config, { a: 1 });
  });

  test('nests, and lasts until a thenable has settled', async () => {
    const config = { a: 1 };
    const later = { then: (resolve) => setImmediate(() => resolve(config.a)) };
    const seen = await settings(config, { a: 2 }, async () => [
      await settings(config, { a: 3 }, () => later),
      config.a,
    ]);
    assert.deepStrictEqual([...seen, config.a], [3, 2, 1]);
  });

  test('ends with the original when two overlap', async () => {
    const config = {};
    const first = settings(config, { a: 1 }, () => tick());
    assert.strictEqual(await settings(config, { a: 2 }, () => first.then(() => config.a)), 2);
    assert.deepStrictEqual(config, {});
  });

  test('gives process.env strings', () => {
    const read = () => [process.env.WEB_PORT, 'PATH' in process.env];
    const overrides = { WEB_PORT: 80, PATH: undefined };
    assert.deepStrictEqual(settings(process.env, overrides, read), ['80', false]);
    assert.deepStrictEqual(read(), [undefined, true]);
  });

  test('goes through a setter, and around a getter or an inherited value', () => {
    class Config {
      #port = 1;
      get port() {
        return this.#port;
      }
      set port(port) {
        this.#port = port;
      }
      get url() {
        return `:${this.#port}`;
      }
      get mode() {
        return 'live';
      }
    }
    const config = Object.defineProperty(new Config(), 'own', { get: () => 1, configurable: true });
    const before = Object.getOwnPropertyDescriptors(config);
    const read = () => [config.url, config.mode, config.own];
    const overrides = { port: 2, mode: undefined, own: 2 };
    assert.deepStrictEqual(settings(config, overrides, read), [':2', undefined, 2]);
    assert.deepStrictEqual(read(), [':1', 'live', 1]);
    assert.deepStrictEqual(Object.getOwnPropertyDescriptors(config), before);
  });

  test('undoes what it has applied when a key cannot be set', () => {
    const config = Object.seal({ a: 1 });
    assert.throws(() => settings(config, { a: 2, b: 2 }, fail), {
      name: 'TypeError',
      message: 'settings: cannot override "b", because target is frozen, sealed or read-only.',
    });
    assert.deepStrictEqual(config, { a: 1 });
  });

  test('throws the error of fn when restoring fails too', async () => {
    const config = { a: 1 };
    const error = await errorOf(() =>
      settings(config, { a: 2 }, () => {
        Object.freeze(config);
        throw new Error('own');
      }),
    );
    assert.strictEqual(error.message, 'own');
    assert.strictEqual(
      error.cause.message,
      'Also failed: settings: cannot restore "a", because target is frozen, sealed or read-only.',
    );
  });

  test.each([
    [[null, {}, fail], 'target must be process.env or a configuration object, but got null.'],
    [
      [new Map(), {}, fail],
      'target must be process.env or a configuration object, but got Map(0) {}.',
    ],
    [
      [Promise.resolve({}), {}, fail],
      'target must be process.env or a configuration object, but got a promise.',
    ],
    [[{}, 'a', fail], "overrides must be an object, but got 'a'."],
    [[{}, {}], 'fn must be a function, but got undefined.'],
  ])('names a wrong argument (%#)', (args, message) => {
    assert.throws(() => settings(...args), { name: 'TypeError', message: `settings: ${message}` });
  });
});

describe('translation', () => {
  const APPLE = { en: 'apple', de: 'Apfel', fr: 'pomme' };

  async function createI18n(lng) {
    const i18n = i18next.createInstance().use({
      type: 'backend',
      init() {},
      read: (language, namespace, done) => setImmediate(done, null, { apple: APPLE[language] }),
    });
    await i18n.init({ lng });
    return i18n;
  }

  test('waits for the language to load, nests, and switches back', async () => {
    const i18n = await createI18n('en');
    const apple = () => i18n.t('apple');
    const seen = await translation(i18n, 'de', async () => [
      await translation(i18n, 'fr', apple),
      apple(),
    ]);
    assert.deepStrictEqual([...seen, apple()], ['pomme', 'Apfel', 'apple']);
  });

  test.each([
    ['throws', fail],
    ['rejects', () => tick().then(fail)],
  ])('switches back when fn %s', async (name, fn) => {
    const i18n = await createI18n('en');
    assert.strictEqual(await errorOf(() => translation(i18n, 'de', fn)), boom);
    assert.strictEqual(i18n.language, 'en');
  });

  test('goes back to having no language', async () => {
    const i18n = await createI18n(undefined);
    assert.strictEqual(await translation(i18n, 'de', () => i18n.t('apple')), 'Apfel');
    assert.deepStrictEqual([i18n.language, i18n.t('apple')], [undefined, 'apple']);
  });

  test.each([
    [[{}, 'de', fail], 'i18n must be an object with changeLanguage(), but got {}.'],
    [[i18next, '', fail], "language must be a language code such as 'de', but got ''."],
    [[i18next, 'de'], 'fn must be a function, but got undefined.'],
  ])('names a wrong argument (%#)', (args, message) =>
    assert.rejects(translation(...args), { name: 'TypeError', message: `translation: ${message}` }),
  );
});

/** Values that record any attempt to run their code. */
function hostileValues() {
  const calls = [];
  const trap = (name) => () => {
    calls.push(name);
    throw new Error(`${name} was run`);
  };
  const withGetters = (target, ...keys) => {
    for (const key of keys) {
      Object.defineProperty(target, key, { get: trap(String(key)), configurable: true });
    }
    return target;
  };
  const everyTrap = Object.fromEntries(
    Object.getOwnPropertyNames(Reflect).map((name) => [name, trap(name)]),
  );
  const proxied = (target) => new Proxy(target, everyTrap);
  const subclass = (Base, ...keys) => {
    class Sub extends Base {}
    withGetters(Sub.prototype, Symbol.toStringTag, Symbol.iterator, ...keys);
    return Sub;
  };
  const { proxy: revoked, revoke } = Proxy.revocable({}, {});
  revoke();
  const getter = { get: trap('getter'), enumerable: true };
  const inspectable = Symbol.for('nodejs.util.inspect.custom');

  const cases = [
    [Object.defineProperty({}, 'a', getter), '{ a: [Getter] }'],
    [Object.defineProperty([], 0, getter), '[ [Getter] ]'],
    [withGetters({}, Symbol.toStringTag, 'constructor', 'then', '$$typeof', inspectable), '{}'],
    [withGetters({}, 'toString', 'valueOf', 'toJSON', Symbol.toPrimitive), '{}'],
    [withGetters(() => {}, 'name'), '[Function (anonymous)]'],
    [withGetters(new Error(), 'name', 'message'), '[Error: [Getter]]'],
    [new (subclass(Map, 'size', 'entries', 'has', 'get'))([[1, 2]]), 'Sub(1) { 1 => 2 }'],
    [new (subclass(Set, 'size', 'values', 'has'))([1]), 'Sub(1) { 1 }'],
    [new (subclass(Uint8Array, 'length', 'buffer'))(1), 'Sub(1) [Uint8Array] [ 0 ]'],
    [new (subclass(Date, 'getTime', 'toISOString'))(0), 'Sub 1970-01-01T00:00:00.000Z'],
    [new (subclass(RegExp, 'source', 'flags', 'global'))('a', 'g'), 'Sub /a/g'],
    [new (subclass(URL, 'href', 'toString'))('a:b'), "Sub { href: 'a:b' }"],
    [new (subclass(Promise, 'then'))(() => {}), 'Sub { <state unknown> }'],
    [Promise.resolve(withGetters({}, Symbol.toStringTag)), 'Promise { {} }'],
    [proxied({ count: 1 }), 'Proxy({ count: 1 })'],
    [proxied(proxied([null])), 'Proxy([ null ])'],
    [proxied(withGetters({}, Symbol.toStringTag, 0)), 'Proxy({})'],
    [Object.create(proxied({})), '{}'],
    [revoked, '<Revoked Proxy>'],
    [Object.create(Map.prototype), 'Map {}'],
    [Object.create(URL.prototype), 'URL {}'],
  ];
  return { calls, cases, values: cases.map(([value]) => value) };
}

module.exports = { hostileValues };

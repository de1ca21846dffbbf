const babel = globalThis.babel8;

// Unlike Babel 7, its preset-env keeps `import` unless the caller says that it cannot run it.
const caller = { name: 'test', supportsStaticESM: false, supportsDynamicImport: false };

module.exports = {
  ...babel,
  transformSync: (code, options) => babel.transformSync(code, { caller, ...options }),
};

const i18n = require('i18next').createInstance();

i18n.init({
  lng: 'en',
  resources: {
    en: { translation: { welcome: 'Welcome to {{library}}' } },
    de: { translation: { welcome: 'Willkommen bei {{library}}' } },
  },
});

module.exports = i18n;

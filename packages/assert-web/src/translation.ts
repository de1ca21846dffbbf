import { callSiteOf, mustBeAwaited } from 'assert-runtime/awaiting';
import { checkFunction, wrongArgument } from './arguments';
import { withCleanUp } from './clean-up';
import { layered, type Restore } from './layers';
import { saveProperty } from './property';
import { hasMethod } from './values';

/** The part of an i18next instance that is needed. */
interface Translator {
  language?: string;
  changeLanguage(language: string): unknown;
}

function saveLanguage(i18n: Translator): Restore {
  const { language } = i18n;
  if (language) return () => i18n.changeLanguage(language);

  // i18next has no call that takes it back to having no language.
  const { translator = {} } = i18n as { translator?: object };
  const putBacks = [
    ...['language', 'languages', 'resolvedLanguage'].map((key) => saveProperty(i18n, key)),
    saveProperty(translator, 'language'),
  ];
  return () => {
    for (const putBack of putBacks) putBack();
  };
}

async function runIn<Result>(
  i18n: Translator,
  language: string,
  fn: () => Result,
): Promise<Awaited<Result>> {
  if (!hasMethod(i18n, 'changeLanguage')) {
    throw wrongArgument('translation: i18n', 'an object with changeLanguage()', i18n);
  }
  if (typeof language !== 'string' || language === '') {
    throw wrongArgument('translation: language', "a language code such as 'de'", language);
  }
  checkFunction('translation: fn', fn);

  return await withCleanUp(async (defer) => {
    defer(layered(i18n, 'language', saveLanguage(i18n)));
    await i18n.changeLanguage(language);
    return fn();
  });
}

/** Switches `i18n` to `language`, runs `fn`, and switches back. Resolves to the result of `fn`. */
export function translation<Result>(
  i18n: Translator,
  language: string,
  fn: () => Result,
): Promise<Awaited<Result>> {
  return mustBeAwaited(runIn(i18n, language, fn), 'translation', callSiteOf(translation));
}

export const PARTS = ['scheme', 'domain', 'port', 'path', 'query', 'fragment'] as const;

type Part = (typeof PARTS)[number];

/** A part that the text does not spell out is `undefined`. */
export type Location = Record<Part | 'credentials', string | undefined>;

// RFC 3986, appendix B. `new URL` would drop a spelt-out `:443` and invent a path of `/`.
const REFERENCE = /^(?:([a-z][a-z\d+.-]*):)?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;
const AUTHORITY_AND_PATH = /^\/\/(?:([^/]*)@)?(\[[^\]/]*\]|[^:/]*)(?::([^/]*))?(.*)$/s;

/** A browser takes `/\host` and `///host` to another site, so they must not pass for paths. */
function asBrowsersRead(text: string): string {
  return text.replaceAll('\\', '/').replace(/^\/{3,}/, '//');
}

function unlessEmpty(text: string | undefined): string | undefined {
  return text === '' ? undefined : text;
}

export function parseLocation(text: string): Location {
  const [, scheme, middle = '', query, fragment] = REFERENCE.exec(text) ?? [];
  const rest = /^https?$/i.test(scheme ?? 'http') ? asBrowsersRead(middle) : middle;
  const [, credentials, domain, port, path = rest] = AUTHORITY_AND_PATH.exec(rest) ?? [];
  return {
    scheme,
    credentials,
    domain: unlessEmpty(domain),
    port: unlessEmpty(port),
    path: unlessEmpty(path),
    query,
    fragment,
  };
}

/** Undoes percent-encoding, and keeps what is not valid as it is. */
export function decode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes.toUpperCase();
    }
  });
}

type Parameter = [name: string, value: string];

export function parseQuery(query: string): Parameter[] {
  return query
    .replaceAll('+', ' ')
    .split('&')
    .filter((pair) => pair !== '')
    .map((pair) => {
      const [name = '', ...value] = pair.split('=');
      return [decode(name), decode(value.join('='))];
    });
}

import type * as Supertest from 'supertest';

/** An agent, unlike a plain `supertest(url)`, keeps cookies. */
export function supertestClient(url: string): unknown {
  try {
    require.resolve('supertest');
  } catch {
    throw new Error(
      'testContext: the default client needs supertest. Run "npm install --save-dev supertest", ' +
        'or pass a client of your own: client: (url) => …',
    );
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an optional peer
  return (require('supertest') as typeof Supertest).agent(url);
}

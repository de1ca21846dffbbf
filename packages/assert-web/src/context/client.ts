import { loadSupertest } from '../load-supertest';

/** An agent, unlike a plain `supertest(url)`, keeps cookies. */
export function supertestClient(url: string): unknown {
  return loadSupertest(
    'testContext: the default client needs supertest. Run "npm install --save-dev supertest", ' +
      'or pass a client of your own: client: (url) => …',
  ).agent(url);
}

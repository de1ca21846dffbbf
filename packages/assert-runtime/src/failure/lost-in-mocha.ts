import { isError } from './library-error';
import { onMochaFailure } from './mocha-runner';
import { appendToMessage } from './stack';

const TIMEOUT = /^Timeout of \d+ms exceeded/;

/** Mocha prints the news below the message of the timeout. */
export function tellMocha(news: string): void {
  onMochaFailure('lost failure', (error) => {
    if (isError(error) && TIMEOUT.test(error.message)) appendToMessage(error, news);
  });
}

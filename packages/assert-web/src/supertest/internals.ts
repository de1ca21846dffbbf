// The parts of supertest that are used. Some are not in its published types.

export interface Response {
  status: number;
  headers: Partial<Record<string, string | string[]>>;
  /** Absent for a body that is not text. */
  text?: string;
  body: unknown;
}

type Callback = (error: Error | null, response?: Response) => void;

export interface Test {
  method: string;
  url: string;
  /** Node's request, whose path includes what `.query()` added. */
  req?: { path?: string };
  once(event: 'abort', listener: () => void): unknown;
  write: (...args: unknown[]) => unknown;
  end: (...args: unknown[]) => unknown;
  /** Runs the expectations, and calls back with the first failure, or else `requestError`. */
  assert: (requestError: unknown, response: Response | undefined, callback?: Callback) => void;
}

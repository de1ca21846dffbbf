import { writeSync } from 'node:fs';
import {
  BroadcastChannel,
  isMainThread,
  receiveMessageOnPort,
  type MessagePort,
} from 'node:worker_threads';

/** A file whose failures have no steps, with the reason and what to change. */
type Notice = [path: string, advice: string];

const CHANNEL = 'assert-hook';

const pending: Notice[] = [];
const told = new Set<string>();
let fromThreads: BroadcastChannel | undefined;

/** Prints each advice once. */
export function tell(...[path, advice]: Notice): void {
  if (told.has(advice)) return;
  told.add(advice);
  writeSync(2, `assert-hook: failures in ${path} have no steps, because ${advice}\n`);
}

function tellIfFailed(code: number): void {
  if (!(process.exitCode ?? code)) return;
  const receive = (): unknown =>
    receiveMessageOnPort(fromThreads as unknown as MessagePort)?.message;
  for (let notice = receive(); notice; notice = receive()) pending.push(notice as Notice);
  for (const notice of pending) tell(...notice);
}

/**
 * Prints the notices when the process exits. That includes those of other threads, which get no
 * exit event.
 */
export function awaitNotices(): void {
  if (fromThreads || !isMainThread) return;
  fromThreads = new BroadcastChannel(CHANNEL);
  fromThreads.unref();
  fromThreads.onmessage = (event) => pending.push((event as { data: Notice }).data);
  process.once('exit', tellIfFailed);
  // Mocha sets the exit code in a listener of its own, which this second one comes after.
  process.once('beforeExit', () => process.once('exit', tellIfFailed));
}

/** Tells the user why a file was not instrumented, but only if the run fails. */
export function noticeIfRunFails(...notice: Notice): void {
  awaitNotices();
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage(notice);
  channel.close();
}

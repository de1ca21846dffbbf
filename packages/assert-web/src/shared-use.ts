export type Stop = () => void;

/**
 * Counts the users of each key. `start` runs for the first user, and the `Stop` that it returned
 * runs when the last user has stopped.
 */
export function sharedUse<Key extends object>(start: (key: Key) => Stop): (key: Key) => Stop {
  const running = new Map<Key, { users: number; stop: Stop }>();
  return (key) => {
    const entry = running.get(key) ?? { users: 0, stop: start(key) };
    running.set(key, entry);
    entry.users += 1;
    return () => {
      entry.users -= 1;
      if (entry.users > 0) return;
      running.delete(key);
      entry.stop();
    };
  };
}

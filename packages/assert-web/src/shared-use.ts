export type Stop = () => void;

/** Runs `start` for the first user of a key, and what it returned when the last user has left. */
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

const MAX_PARSED_LENGTH = 100_000;

/** What a text says as JSON. Nothing for any other value, or for a text that would take too long. */
export function parsedJson(text: unknown): { value: unknown } | undefined {
  if (typeof text !== 'string' || text.length > MAX_PARSED_LENGTH) return undefined;
  try {
    return { value: JSON.parse(text) };
  } catch {
    return undefined;
  }
}

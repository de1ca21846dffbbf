import { sharedState } from '../config/state';
import type { FailedComparison } from '../evaluation/causes';
import { print } from '../print';

const MAX_NOTES = 40;

/** The lines of the user's explainers. One that throws is named, and the report goes on. */
export function notesFor({ operator, left, right }: FailedComparison): string[] {
  return sharedState().explainers.flatMap((explain) => {
    try {
      const lines: unknown[] = [explain({ operator, left, right })].flat().slice(0, MAX_NOTES);
      return lines.filter((line) => typeof line === 'string').flatMap((line) => line.split('\n'));
    } catch (error) {
      return [`(an explainer threw ${print(error, { maxLength: 200 })})`];
    }
  });
}

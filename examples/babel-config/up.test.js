import assert from 'node:assert';
import { stepUp } from './scale';

test('steps up past the octave', () => {
  const note = 11;
  assert(stepUp(note) === 1);
});

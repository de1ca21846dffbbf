import assert from 'node:assert';
import { stepDown } from './scale';

test('steps down past the octave', () => {
  const note = 0;
  assert(stepDown(note) === 10);
});

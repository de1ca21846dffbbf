// @assert-hook off
const { shows } = require('./context-support');

const TEXTS = `const texts = [${Array.from({ length: 30 }, (_, n) => `'${n}'`)}];`;
const ROWS = `const rows = [1, 2, 3, 4].map((id) => ({ id, note: 'a note that makes the table long' }));`;
const FROM_ROWS =
  "from line 2: rows = [1, 2, 3, 4].map((id) => ({ id, note: 'a note that makes the table long' }))";
const row = (id) => `{ id: ${id}, note: 'a note that makes the table long' } (now)`;

describe('of a large input, context shows', () => {
  test.each([
    [
      'the item that the index of a loop selects',
      `${TEXTS}\nfor (let i = 0; i < 30; i++) { const n = parse(texts[i]); assert(n < 27); }`,
      ['from line 3: n = parse(texts[i])', "where texts[i] = '27' (now)", 'for i = 27'],
    ],
    [
      'the neighbour of an item',
      `${TEXTS} const at = 28;\nconst n = parse(texts[at - 1] + texts[at + 1]); assert(n === 2);`,
      [
        'from line 3: n = parse(texts[at - 1] + texts[at + 1])',
        "where texts[at - 1] = '27' (now)",
        "where texts[at + 1] = '29' (now)",
        'where at = 28',
      ],
    ],
    [
      'each of two items',
      `${ROWS}\nconst n = parse(rows[2].id + rows[3].id); assert(n === 2);`,
      [
        'from line 3: n = parse(rows[2].id + rows[3].id)',
        `where rows[2] = ${row(3)}`,
        `where rows[3] = ${row(4)}`,
        FROM_ROWS,
      ],
    ],
    [
      'a part that is several levels down',
      `const all = { a: { b: { text: '7' }, pad: 'x'.repeat(200) } };\nconst n = parse(all.a?.b.text); assert(n === 2);`,
      ['from line 3: n = parse(all.a?.b.text)', "where all.a.b = { text: '7' } (now)"],
    ],
    [
      'a field that its line would have cut off',
      `const make = () => ({ a: 'x'.repeat(90), b: 'y'.repeat(90), c: 'z'.repeat(90), d: '7' }), all = make();\nconst n = parse(all.d); assert(n === 2);`,
      ['from line 3: n = parse(all.d)', "where all.d = '7' (now)", 'from line 2: all = make()'],
    ],
    [
      'what the callback of throws reads',
      `${TEXTS} const at = 28;\nassert.throws(() => parse(texts[at]));`,
      ['returned 28', "where texts[at] = '28' (now)", 'where at = 28'],
    ],
    [
      'what an earlier statement reads',
      `${TEXTS} const list = [];\nlist.push(texts[9]);\n\n\nassert(list.length === 0);`,
      ['after line 3: list.push(texts[9])', "where texts[9] = '9' (now)"],
    ],
    [
      'no item once the index has moved on',
      `${TEXTS} let i = 3;\nconst n = parse(texts[i]); i++; assert(n === 2);`,
      ['from line 3: n = parse(texts[i])', 'where i = 4 (now)'],
    ],
    [
      'no item for an index that is an object',
      `${TEXTS} const at = [3];\nconst n = parse(texts[at]); assert(n === 2);`,
      ['from line 3: n = parse(texts[at])', 'where at = [ 3 ] (now)'],
    ],
    [
      'nothing from behind a getter',
      `const all = { get text() { return '7'; }, pad: 'x'.repeat(200) };\nconst n = parse(all.text); assert(n === 2);`,
      ['from line 3: n = parse(all.text)'],
    ],
    [
      'no secret that a variable selects',
      `const all = { password: '7', pad: 'x'.repeat(200) }, field = 'password';\nconst n = parse(all[field] + 1); assert(n === 2);`,
      [
        'from line 3: n = parse(all[field] + 1)',
        'where all[field] = [redacted] (now)',
        "where field = 'password'",
      ],
    ],
  ])('%s', shows);
});

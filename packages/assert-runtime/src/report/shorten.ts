/**
 * Cuts the middle out of a long text. Each cut near the wanted one gets a cost, counted in characters
 * lost, and the cheapest wins. So `f(a, …, z)` is preferred to `f(a, b…y), z)`.
 */
import { characterBoundary } from '../print';

/** How far either end may be from the length that is wanted for it. */
const MAX_SHIFT = 48;
const MIN_END = 2;
const MIN_REACH = 300;
const SPLITS_AN_ITEM = 12;
const SPLITS_A_WORD = 40;
const SPLITS_BRACKETS = 50;
const JOINS_TWO_ITEMS = 70;
const SPLITS_QUOTES = 100;
const JOINS_TWO_PAIRS = 120;
const JOINS_TWO_TEXTS = 200;
const LEAVES_TWO_GAPS = 40;
/** As opposed to the `{ … }` of a callback that is left out. */
const EARLIER_CUT = /(?<=\w ?)…|…(?= ?\w)/;

function flawAt(text: string, offset: number): number {
  if (/^[,;] $/.test(text.slice(offset - 2, offset))) return 0;
  if (characterBoundary(text, offset) !== offset) return Infinity;
  return /^[\w$]{2}$/.test(text.slice(offset - 1, offset + 1)) ? SPLITS_A_WORD : SPLITS_AN_ITEM;
}

/** How a character changes the number of open brackets. */
export function depthChange(character: string): number {
  return '([{'.includes(character) ? 1 : ')]}'.includes(character) ? -1 : 0;
}

/** For each offset behind `from`, what a cut up to there does to the brackets and the lists. */
function structureCosts(text: string, flaws: readonly number[], from: number): number[] {
  const costs: number[] = [];
  const startsInAnItem = flaws[from] !== 0;
  let hasLeftItem = false;
  for (let offset = from, depth = 0, lowest = 0; offset < text.length; offset++) {
    // `f(a).g(b)` must not become `f(…b)`, a call that was never made.
    const brackets =
      lowest < 0 && depth > lowest ? JOINS_TWO_PAIRS : depth === 0 ? 0 : SPLITS_BRACKETS;
    const character = text.charAt(offset);
    // Nor may `a: b.c, d: e` become `a: b.…: e`.
    const endsInAnItem = flaws[offset] !== 0 && !')]}'.includes(character);
    costs[offset] = brackets + (hasLeftItem && endsInAnItem ? JOINS_TWO_ITEMS : 0);
    hasLeftItem ||= startsInAnItem && character === ',' && depth === 0 && lowest === 0;
    depth += depthChange(character);
    lowest = Math.min(lowest, depth);
  }
  return costs;
}

/** For each count of these characters, the quote that is still open behind them, if any is. */
export function openQuotes(characters: readonly string[]): string[] {
  const open = [''];
  for (const character of characters) {
    const quote = open.at(-1) as string;
    open.push(quote === character ? '' : quote || (`'"\``.includes(character) ? character : ''));
  }
  return open;
}

/** The end is kept too, since in a piece of source it says what was done last. */
export function shortened(text: string, maxLength: number, shareOfStart = 0.4): string {
  if (text.length <= maxLength) return text;
  // The search would be slow in a very long text, so only its ends are looked at.
  const reach = Math.max(2 * maxLength, MIN_REACH);
  const whole = text.length > 2 * reach ? text.slice(0, reach) + text.slice(-reach) : text;
  const room = maxLength - '… '.length;
  const wanted = Math.floor(room * shareOfStart);
  const shift = Math.min(MAX_SHIFT, Math.floor(Math.min(wanted, room - wanted) / 2));
  // The plugin stores no more than both ends of a long line. One gap is clearer than two.
  const gap = whole.search(EARLIER_CUT);
  // Each end is read from its own side, since that gap may have swallowed a quote.
  const inStart = openQuotes(whole.split(''));
  const inEnd = openQuotes(whole.split('').reverse()).reverse();
  const flaws = Array.from({ length: whole.length }, (_, offset) => flawAt(whole, offset));
  let best = { from: wanted, to: whole.length, cost: Infinity };
  for (let from = wanted - shift; from <= wanted + shift; from++) {
    const structure = structureCosts(whole, flaws, from);
    const startCost = (flaws[from] ?? 0) + Math.abs(from - wanted) / 2;
    // `'Mon, 1 May', 'Tue, 2 June'` must not become `'Mon, … June'`. An earlier gap may hide a quote.
    const closing = inStart.indexOf('', from);
    const textEnd = closing === -1 || (from <= gap && gap < closing) ? from : closing;
    const nearest = whole.length - (room - from);
    for (let to = nearest; to < Math.min(nearest + MAX_SHIFT, whole.length - MIN_END); to++) {
      const leavesText = inStart[from] !== '' && to >= textEnd;
      const quotes = inStart[from] !== inEnd[to] ? SPLITS_QUOTES : leavesText ? JOINS_TWO_TEXTS : 0;
      const cost = startCost + to - nearest + (flaws[to] ?? 0) + (structure[to] ?? 0) + quotes;
      const total = gap === -1 || (from <= gap && gap < to) ? cost : cost + LEAVES_TWO_GAPS;
      if (total < best.cost) best = { from, to, cost: total };
    }
  }
  const space = whole[best.to - 1] === ' ' ? ' ' : '';
  return `${whole.slice(0, best.from)}…${space}${whole.slice(best.to)}`;
}

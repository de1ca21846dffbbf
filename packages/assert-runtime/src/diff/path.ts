import { accessText, CUT } from '../print';

/** A property or an index, the key of a Map, or an expression such as `.valueOf()`. */
export type PathSegment = { key: PropertyKey } | { mapKey: unknown } | { text: string };

/** Linked to its parent, so that going one level deeper costs the same at any depth. */
export type Path = { parent: Path; segment: PathSegment } | undefined;

const SEGMENTS_AT_EACH_END = 5;

function segmentText(segment: PathSegment): string {
  if ('text' in segment) return segment.text;
  return accessText('mapKey' in segment ? { key: segment.mapKey, isEntry: true } : segment);
}

/** `orders[2].qty`. A very long path loses its middle. */
export function pathText(path: Path): string {
  const segments: PathSegment[] = [];
  for (let link = path; link; link = link.parent) segments.push(link.segment);
  segments.reverse();
  const textOf = (some: PathSegment[]): string => some.map(segmentText).join('');
  const skipped = segments.length - 2 * SEGMENTS_AT_EACH_END;
  const text =
    skipped < SEGMENTS_AT_EACH_END
      ? textOf(segments)
      : `${textOf(segments.slice(0, SEGMENTS_AT_EACH_END))} ${CUT} ${skipped} more levels ${CUT} ` +
        textOf(segments.slice(-SEGMENTS_AT_EACH_END));
  return text.replace(/^\./, '');
}

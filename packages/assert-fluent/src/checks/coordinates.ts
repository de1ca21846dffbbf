import { simpleCheck, type Check, type CheckTable } from '../core/check';
import { ARRAY, kind } from '../core/kinds';
import type { Subject } from '../types';

export interface CoordinateChecks<T, X> {
  /** From -90 to 90 degrees. */
  isLatitude(): Subject<T, X>;
  /** From -180 to 180 degrees. */
  isLongitude(): Subject<T, X>;
  /** From 0 to 360 degrees. */
  isAzimuth(): Subject<T, X>;
}

export interface GeoPointChecks<T, X> {
  /** `[longitude, latitude]`, in the order of GeoJSON. */
  isGeoPoint(): Subject<T, X>;
}

type Range = readonly [low: number, high: number];

const LATITUDE: Range = [-90, 90];
const LONGITUDE: Range = [-180, 180];
const AZIMUTH: Range = [0, 360];

const DEGREES = kind<number>('a number of degrees', (value) => typeof value === 'number');

export const coordinateChecks: CheckTable = {
  isLatitude: angle('a latitude', LATITUDE),
  isLongitude: angle('a longitude', LONGITUDE),
  isAzimuth: angle('an azimuth', AZIMUTH),
  isGeoPoint: simpleCheck(
    ARRAY,
    'be a point, as [longitude, latitude]',
    (point) => point.length === 2 && isWithin(LONGITUDE, point[0]) && isWithin(LATITUDE, point[1]),
  ),
};

function angle(name: string, range: Range): Check {
  const claim = `be ${name}, from ${range[0]} to ${range[1]}`;
  return simpleCheck(DEGREES, claim, (actual) => isWithin(range, actual));
}

function isWithin([low, high]: Range, value: unknown): boolean {
  return DEGREES.accepts(value) && low <= value && value <= high;
}

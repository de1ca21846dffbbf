import { cacheKey } from '../cache-key';
import type { Project } from '../project';
import { readInputMap, splitMapComment } from '../source-maps';
import { noteSeen } from './missing-steps';

/** The key of a file in Jest's cache. Jest asks for it for every file, whether cached or not. */
export function fileKey(
  code: string,
  filename: string,
  project: Project,
  inputs: unknown[],
): string {
  noteSeen(filename, project);
  const { url } = splitMapComment(code);
  return cacheKey(filename, project, url && readInputMap(url, filename), inputs);
}

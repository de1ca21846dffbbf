// eslint-disable-next-line no-control-regex -- the codes that colour a terminal
const COLOR_CODE = /\x1b\[[\d;]*m/g;

export function withoutColors(text: string): string {
  return text.replace(COLOR_CODE, '');
}

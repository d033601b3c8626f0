/** Reads a name such as `CON:0/10/640/100/Title/CLOSE/SCREEN Workbench`. */

export interface ConsoleName {
  readonly isRaw: boolean;
  /** Each of these is null if the name leaves it out. */
  readonly left: number | null;
  readonly top: number | null;
  readonly width: number | null;
  readonly height: number | null;
  readonly title: string;
  /** These are the switches, such as CLOSE and AUTO, in capitals. */
  readonly options: readonly string[];
  /** This names a public screen. */
  readonly screen: string | null;
  /** This is the address of a window to use in place of a new one, or zero. */
  readonly window: number;
}

const LARGEST_NUMBER = 0x7fff;
const FIELDS_BEFORE_OPTIONS = 5;

function numberIn(field = ''): number | null {
  const value = Number.parseInt(field, 10);
  return Number.isNaN(value) ? null : Math.max(-1, Math.min(value, LARGEST_NUMBER));
}

/** Returns null for a name of any other device. A backslash puts a slash into the title. */
export function parseConsoleName(name: string): ConsoleName | null {
  const [, device, rest = ''] = /^(CON|RAW):(.*)$/is.exec(name) ?? [];
  if (!device) return null;
  const fields = rest.split(/(?<!\\)\//);
  const options = fields.slice(FIELDS_BEFORE_OPTIONS).map((each) => each.trim());
  const valueOf = (keyword: string): string | undefined =>
    options
      .findLast((each) => each.toUpperCase().startsWith(keyword))
      ?.slice(keyword.length)
      .trim();
  const screen = valueOf('SCREEN');
  return {
    isRaw: device.toUpperCase() === 'RAW',
    left: numberIn(fields[0]),
    top: numberIn(fields[1]),
    width: numberIn(fields[2]),
    height: numberIn(fields[3]),
    title: fields[4]?.replaceAll('\\/', '/') ?? '',
    options: options.map((each) => each.toUpperCase()),
    screen: screen === undefined || screen === '' ? null : screen,
    window: Number.parseInt(valueOf('WINDOW')?.replace('$', '') ?? '', 16) >>> 0,
  };
}

/** Reads a MountList, or a DOSDrivers file, which is one entry without its name. */
import type { Environment } from '../abi/dos/filehandler';
import { ULONG } from '../abi/types';
import { DEFAULT_ENVIRONMENT } from './disk/partitions';
import { FormatError, lineError } from './format-error';
import { readLines } from './text-file';

/** A handler gets such a value as a number, or as a BCPL string that keeps its quotes. */
export type Setting = number | string;

/** This is what goes into a FileSysStartupMsg. */
export interface DiskStartup {
  readonly device: string;
  readonly unit: Setting;
  readonly flags: Setting;
  readonly environment: Environment;
  /** These longs follow de_DosType: de_Baud, de_Control and de_BootBlocks. */
  readonly extras: readonly Setting[];
}

export interface MountEntry {
  /** The name has no colon. */
  readonly name: string;
  /** This is the path of the handler's file, or null for the file system in ROM. */
  readonly handler: string | null;
  /** A file system of the same DosType in FileSystem.resource is used in place of `handler`. */
  readonly prefersResident: boolean;
  readonly stackSize?: number;
  readonly priority?: number;
  readonly globVec?: number;
  readonly startup: Setting | DiskStartup;
  /** The handler starts at once, and not at its first use. */
  readonly activate: boolean;
}

interface Token {
  readonly text: string;
  readonly line: number;
}

const MAX_NAME_LENGTH = 30;
const MAX_TEXT_LENGTH = 255;
const END_OF_ENTRY = '#';
/** These flags lie in the upper half of de_Interleave. */
const ENVF = { SCSIDIRECT: 1 << 16, SUPERFLOPPY: 1 << 17, DISABLENSD: 1 << 18 } as const;

const ENVIRONMENT_FIELDS = {
  Surfaces: 'de_Surfaces',
  SectorsPerBlock: 'de_SectorPerBlock',
  BlocksPerTrack: 'de_BlocksPerTrack',
  Reserved: 'de_Reserved',
  PreAlloc: 'de_PreAlloc',
  LowCyl: 'de_LowCyl',
  HighCyl: 'de_HighCyl',
  Buffers: 'de_NumBuffers',
  BufMemType: 'de_BufMemType',
  MaxTransfer: 'de_MaxTransfer',
  Mask: 'de_Mask',
  BootPri: 'de_BootPri',
  DosType: 'de_DosType',
} as const satisfies Record<string, keyof Environment>;

// prettier-ignore
const OTHER_KEYWORDS = [
  'Handler', 'EHandler', 'FileSystem', 'StackSize', 'Priority', 'GlobVec', 'Startup', 'Activate',
  'ForceLoad', 'Device', 'Unit', 'Flags', 'BlockSize', 'Interleave', 'Baud', 'Control',
  'BootBlocks', 'SuperFloppy', 'SCSIDirect', 'EnableNSD',
] as const;

type Keyword = keyof typeof ENVIRONMENT_FIELDS | (typeof OTHER_KEYWORDS)[number];

const KEYWORDS = new Map<string, Keyword>([
  ...[...(Object.keys(ENVIRONMENT_FIELDS) as Keyword[]), ...OTHER_KEYWORDS].map(
    (keyword) => [keyword.toLowerCase(), keyword] as const,
  ),
  ['mount', 'Activate'],
  ['sectorsize', 'BlockSize'],
  ['sectorspertrack', 'BlocksPerTrack'],
  ['sectorperblock', 'SectorsPerBlock'],
  ['directscsi', 'SCSIDirect'],
]);

/** Blanks, line ends and semicolons all separate. */
function tokensOf(bytes: Uint8Array): Token[] {
  const source = readLines(bytes).join('\n');
  const pattern = /\/\*[^]*?(?:\*\/|$)|["“][^"”\n]*["”]?|[\n=]|(?:(?!\/\*)[^\s;="“])+/g;
  const tokens: Token[] = [];
  let line = 1;
  for (const [text] of source.matchAll(pattern)) {
    if (text.startsWith('/*')) {
      if (!text.slice(2).endsWith('*/')) throw lineError(line, 'a comment is not closed');
    } else if (/^["“]/.test(text)) {
      if (!/.["”]$/.test(text)) throw lineError(line, 'a quote is not closed');
      tokens.push({ text: `"${text.slice(1, -1)}"`, line });
    } else if (text !== '\n') {
      tokens.push({ text, line });
    }
    line += text.split('\n').length - 1;
  }
  return tokens;
}

function numberIn(text: string): number | null {
  const [, sign, digits] = /^([-−+]?)(\d+|0x[\da-f]+)$/i.exec(text) ?? [];
  if (!digits) return null;
  return sign && sign !== '+' ? -Number(digits) : Number(digits);
}

function isDeviceName({ text }: Token): boolean {
  return text.endsWith(':');
}

/** This holds the values of one entry, and converts each as it is asked for. */
class Values extends Map<Keyword, Token> {
  number(keyword: Keyword, least = -(2 ** 31), most = 2 ** 32 - 1): number | undefined {
    const token = this.get(keyword);
    if (!token) return undefined;
    const value = numberIn(token.text);
    if (value === null)
      throw lineError(
        token.line,
        `${keyword} needs a number such as 12 or 0x1F, not ${token.text}`,
      );
    if (value < least || value > most)
      throw lineError(token.line, `${keyword} must be from ${least} to ${most}, not ${token.text}`);
    return value;
  }

  setting(keyword: Keyword): Setting | undefined {
    const token = this.get(keyword);
    if (!token || numberIn(token.text) !== null) return this.number(keyword);
    if (token.text.length <= MAX_TEXT_LENGTH && /^[\t -\xff]*$/.test(token.text)) return token.text;
    throw lineError(token.line, `${keyword} must be up to ${MAX_TEXT_LENGTH} Latin-1 characters`);
  }

  text(keyword: Keyword): string | undefined {
    return this.setting(keyword)
      ?.toString()
      .replace(/^"(.*)"$/, '$1');
  }

  /** Returns an error about a keyword that the entry has. */
  error(keyword: Keyword, message: string): FormatError {
    return lineError(this.get(keyword)?.line ?? 1, message);
  }
}

/** Takes the tokens of one entry, which ends at a # or with the file. */
function takeValues(tokens: Token[]): Values {
  const values = new Values();
  for (let token; (token = tokens.shift()) && token.text !== END_OF_ENTRY;) {
    const { text, line } = token;
    const keyword = KEYWORDS.get(text.toLowerCase());
    if (!keyword && isDeviceName(token))
      throw lineError(line, `the entry before ${text} must end with a ${END_OF_ENTRY}`);
    if (!keyword) throw lineError(line, `${text} is not a keyword. A comment is written /* so */`);
    if (tokens[0]?.text === '=') tokens.shift();
    const value = tokens.shift();
    const isNextKeyword = tokens[0]?.text === '=';
    if (!value || value.text === END_OF_ENTRY || value.text === '=' || isNextKeyword)
      throw lineError(line, `${keyword} has no value. One with an = in it needs quotes`);
    values.set(keyword, value);
  }
  return values;
}

function environmentOf(values: Values): Environment {
  const given = Object.entries(ENVIRONMENT_FIELDS).map(
    ([keyword, field]) =>
      [field, (values.number(keyword as Keyword) ?? DEFAULT_ENVIRONMENT[field]) >>> 0] as const,
  );
  const blockSize = values.number('BlockSize', ULONG.size);
  if (blockSize && blockSize % ULONG.size)
    throw values.error('BlockSize', `BlockSize must be a multiple of ${ULONG.size}`);
  const environment = {
    ...DEFAULT_ENVIRONMENT,
    ...Object.fromEntries(given),
    ...(blockSize && { de_SizeBlock: blockSize / ULONG.size }),
    de_Interleave:
      (values.number('Interleave') ?? 0) |
      (values.number('SCSIDirect') ? ENVF.SCSIDIRECT : 0) |
      (values.number('SuperFloppy') ? ENVF.SUPERFLOPPY : 0) |
      (values.number('EnableNSD') === 0 ? ENVF.DISABLENSD : 0),
  };
  if (values.has('HighCyl') && environment.de_HighCyl < environment.de_LowCyl)
    throw values.error('HighCyl', 'HighCyl is below LowCyl');
  return environment;
}

function diskStartupOf(values: Values): DiskStartup {
  return {
    device: values.text('Device') ?? '',
    unit: values.setting('Unit') ?? 0,
    flags: values.setting('Flags') ?? 0,
    environment: environmentOf(values),
    extras: [values.number('Baud'), values.setting('Control'), values.number('BootBlocks')].map(
      (value) => value ?? 0,
    ),
  };
}

function entryOf({ text: name, line }: Token, values: Values): MountEntry {
  if (!/^(?!.*[:/"])[ -~\xa0-\xff]+$/.test(name) || name.length > MAX_NAME_LENGTH)
    throw lineError(
      line,
      `"${name}" is no name for a device: use up to 30 letters, without : or /`,
    );
  const [kind, second] = (['Handler', 'EHandler', 'FileSystem'] as const).filter((each) =>
    values.has(each),
  );
  if (second) throw values.error(second, `${name}: has both ${kind ?? ''} and ${second}`);
  if (!kind && !values.has('Device'))
    throw lineError(line, `${name}: needs a Handler, a FileSystem or a Device`);
  const isPartition = !kind || (kind === 'FileSystem' && values.has('Device'));
  const geometry = ['Surfaces', 'BlocksPerTrack', 'LowCyl', 'HighCyl'] as const;
  const missing = geometry.filter((each) => isPartition && !values.has(each));
  if (missing.length) throw lineError(line, `${name}: lacks ${missing.join(', ')}`);
  const disk = diskStartupOf(values);
  const isPlainHandler = kind === 'Handler' && !values.has('Device');
  return {
    name,
    handler: (kind && values.text(kind)) ?? null,
    prefersResident:
      !kind || (kind === 'FileSystem' && values.has('DosType') && !values.number('ForceLoad')),
    stackSize: values.number('StackSize', 0, 2 ** 31 - 1),
    priority: values.number('Priority', -128, 127),
    globVec: values.number('GlobVec'),
    startup: values.setting('Startup') ?? (isPlainHandler ? 0 : disk),
    activate: Boolean(values.number('Activate')),
  };
}

/** A file that starts with no device name is one entry, which gets `fileName` for its name. */
export function parseMountList(bytes: Uint8Array, fileName: string): MountEntry[] {
  const tokens = tokensOf(bytes);
  const entries = new Map<string, MountEntry>();
  if (tokens[0] && !isDeviceName(tokens[0]))
    tokens.unshift({ text: `${fileName}:`, line: tokens[0].line });
  for (let token; (token = tokens.shift());) {
    const { text, line } = token;
    if (text === END_OF_ENTRY) continue;
    if (!isDeviceName(token))
      throw lineError(line, `an entry starts with a name and a colon, such as DH1:, not ${text}`);
    if (entries.has(text.toLowerCase())) throw lineError(line, `${text} has two entries`);
    entries.set(text.toLowerCase(), entryOf({ text: text.slice(0, -1), line }, takeValues(tokens)));
  }
  if (entries.size === 0) throw new FormatError('it has no entry');
  return [...entries.values()];
}

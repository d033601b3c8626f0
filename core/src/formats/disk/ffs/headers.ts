/** What the header block of a file, directory or link says. */
import { ST } from '../../../abi/dos/dos';
import { decodeLatin1 } from '../../../abi/memory';
import { FormatError } from '../../format-error';
import { type Block, BLOCK_TYPE, type BlockReader, FIELD, LONG_NAME_FIELD } from './blocks';

const MAX_NAME = 30;
const MAX_LONG_NAME = 107;
const MAX_COMMENT = 79;
const HASH_FACTOR = 13;
const HASH_MASK = 0x7ff;

/** The last byte of the DOS type, from DOS\0 to DOS\7. */
export interface Flavour {
  /** Its data blocks hold nothing but data. */
  readonly isFast: boolean;
  /** Accented letters have a case too. A volume with a directory cache is always so. */
  readonly isInternational: boolean;
  readonly hasLongNames: boolean;
}

export function flavourOf(dosType: number): Flavour {
  const variant = dosType & 0xff;
  return { isFast: variant % 2 === 1, isInternational: variant >= 2, hasLongNames: variant >= 6 };
}

export interface Header {
  readonly block: Block;
  /** An ST_ type. */
  readonly type: number;
  readonly name: string;
  readonly comment: string;
  readonly protection: number;
  /** The user in the upper word, and the group in the lower. */
  readonly owner: number;
  readonly size: number;
  readonly date: number;
}

export function upperCase(name: string, { isInternational }: Flavour): string {
  const letters = isInternational ? /[a-z\xe0-\xf6\xf8-\xfe]+/g : /[a-z]+/g;
  return name.replace(letters, (found) => found.toUpperCase());
}

export function hashOf(name: string, flavour: Flavour, tableSize: number): number {
  let hash = name.length;
  for (const char of upperCase(name, flavour))
    hash = (hash * HASH_FACTOR + char.charCodeAt(0)) & HASH_MASK;
  return hash % tableSize;
}

type Naming = Pick<Header, 'name' | 'comment' | 'date'>;

function shortNaming(block: Block): Naming {
  return {
    name: block.text(FIELD.name, MAX_NAME),
    comment: block.text(FIELD.comment, MAX_COMMENT),
    date: block.date(FIELD.date),
  };
}

function longNaming(block: Block, blocks: BlockReader): Naming {
  const name = block.text(LONG_NAME_FIELD.name, MAX_LONG_NAME);
  const inline = block.text(LONG_NAME_FIELD.name, MAX_COMMENT, name.length + 1);
  const key = inline ? 0 : block.long(LONG_NAME_FIELD.commentBlock);
  const extra = key ? blocks.checked(key, BLOCK_TYPE.COMMENT, `the comment of "${name}"`) : null;
  const comment = extra?.text(FIELD.table, MAX_COMMENT) ?? inline;
  return { name, comment, date: block.date(LONG_NAME_FIELD.date) };
}

export function readHeader(
  blocks: BlockReader,
  flavour: Flavour,
  key: number,
  what: string,
): Header {
  const block = blocks.checked(key, BLOCK_TYPE.HEADER, what);
  const type = block.subtype;
  if (!Object.values<number>(ST).includes(type))
    throw new FormatError(`${what}, block ${key}, has the unknown type ${type}`);
  // The root keeps its bitmap where the others have their attributes.
  if (type === ST.ROOT)
    return { block, type, ...shortNaming(block), comment: '', protection: 0, owner: 0, size: 0 };
  return {
    block,
    type,
    ...(flavour.hasLongNames ? longNaming(block, blocks) : shortNaming(block)),
    protection: block.long(FIELD.protection),
    owner: block.long(FIELD.owner),
    size: type === ST.FILE ? block.long(FIELD.size) : 0,
  };
}

/** The AmigaDOS path that a soft link stands for. */
export function softLinkTarget({ block }: Header): string {
  const room = block.bytes.subarray(block.offsetOf(FIELD.table), block.offsetOf(FIELD.tableEnd));
  const end = room.indexOf(0);
  return decodeLatin1(end < 0 ? room : room.subarray(0, end));
}

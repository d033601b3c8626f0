/** Reads the header block of a file, a directory or a link. */
import { ST } from '../../../abi/dos/dos';
import { decodeLatin1 } from '../../../abi/memory';
import { FormatError } from '../../format-error';
import { type Block, BLOCK_TYPE, type BlockReader, FIELD, LONG_NAME_FIELD } from './blocks';

const MAX_NAME = 30;
const MAX_LONG_NAME = 107;
const MAX_COMMENT = 79;
const HASH_FACTOR = 13;
const HASH_MASK = 0x7ff;

/** The features that the last byte of the DOS type selects, from DOS\0 to DOS\7. */
export interface FfsFeatures {
  /** FFS data blocks hold only data, whereas OFS data blocks start with a header. */
  readonly isFast: boolean;
  /** Names ignore the case of accented letters too. A directory cache implies this mode. */
  readonly isInternational: boolean;
  readonly hasLongNames: boolean;
}

export function featuresOf(dosType: number): FfsFeatures {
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
  /** The user ID is in the upper word, and the group ID in the lower. */
  readonly owner: number;
  readonly size: number;
  readonly date: number;
}

export function upperCase(name: string, { isInternational }: FfsFeatures): string {
  const letters = isInternational ? /[a-z\xe0-\xf6\xf8-\xfe]+/g : /[a-z]+/g;
  return name.replace(letters, (found) => found.toUpperCase());
}

export function hashOf(name: string, features: FfsFeatures, tableSize: number): number {
  let hash = name.length;
  for (const char of upperCase(name, features))
    hash = (hash * HASH_FACTOR + char.charCodeAt(0)) & HASH_MASK;
  return hash % tableSize;
}

type NameFields = Pick<Header, 'name' | 'comment' | 'date'>;

function readShortName(block: Block): NameFields {
  return {
    name: block.text(FIELD.name, MAX_NAME),
    comment: block.text(FIELD.comment, MAX_COMMENT),
    date: block.date(FIELD.date),
  };
}

function readLongName(block: Block, blocks: BlockReader): NameFields {
  const name = block.text(LONG_NAME_FIELD.name, MAX_LONG_NAME);
  const inline = block.text(LONG_NAME_FIELD.name, MAX_COMMENT, name.length + 1);
  const key = inline ? 0 : block.long(LONG_NAME_FIELD.commentBlock);
  const extra = key ? blocks.checked(key, BLOCK_TYPE.COMMENT, `the comment of "${name}"`) : null;
  const comment = extra?.text(FIELD.table, MAX_COMMENT) ?? inline;
  return { name, comment, date: block.date(LONG_NAME_FIELD.date) };
}

export function readHeader(
  blocks: BlockReader,
  features: FfsFeatures,
  key: number,
  what: string,
): Header {
  const block = blocks.checked(key, BLOCK_TYPE.HEADER, what);
  const type = block.subtype;
  if (!Object.values<number>(ST).includes(type))
    throw new FormatError(`${what}, block ${key}, has the unknown type ${type}`);
  // The root keeps its bitmap where the others have their attributes.
  if (type === ST.ROOT)
    return { block, type, ...readShortName(block), comment: '', protection: 0, owner: 0, size: 0 };
  return {
    block,
    type,
    ...(features.hasLongNames ? readLongName(block, blocks) : readShortName(block)),
    protection: block.long(FIELD.protection),
    owner: block.long(FIELD.owner),
    size: type === ST.FILE ? block.long(FIELD.size) : 0,
  };
}

/** Returns the AmigaDOS path that a soft link points to. */
export function softLinkTarget({ block }: Header): string {
  const room = block.bytes.subarray(block.offsetOf(FIELD.table), block.offsetOf(FIELD.tableEnd));
  const end = room.indexOf(0);
  return decodeLatin1(end < 0 ? room : room.subarray(0, end));
}

import { FormatError } from '../format-error';

/** The field that a relocation patches. */
export interface RelocationField {
  readonly size: 1 | 2 | 4;
  /** Whether the field holds a distance from its own position instead of an address. */
  readonly relative: boolean;
}

export const R_68K = {
  NONE: 0,
  ABS32: 1,
  ABS16: 2,
  ABS8: 3,
  PC32: 4,
  PC16: 5,
  PC8: 6,
  GOT32: 7,
  GOT8O: 12,
  PLT32: 13,
  PLT16: 14,
  PLT8: 15,
  GNU_VTINHERIT: 23,
  GNU_VTENTRY: 24,
} as const;

const FIELDS = new Map<number, RelocationField | null>([
  [R_68K.ABS32, { size: 4, relative: false }],
  [R_68K.ABS16, { size: 2, relative: false }],
  [R_68K.ABS8, { size: 1, relative: false }],
  [R_68K.PC32, { size: 4, relative: true }],
  [R_68K.PC16, { size: 2, relative: true }],
  [R_68K.PC8, { size: 1, relative: true }],
  // Without dynamic linking, a call through the PLT goes straight to the function.
  [R_68K.PLT32, { size: 4, relative: true }],
  [R_68K.PLT16, { size: 2, relative: true }],
  [R_68K.PLT8, { size: 1, relative: true }],
  [R_68K.NONE, null],
  [R_68K.GNU_VTINHERIT, null],
  [R_68K.GNU_VTENTRY, null],
]);

/** Returns null for a relocation type that patches nothing. */
export function fieldOf(type: number): RelocationField | null {
  const field = FIELDS.get(type);
  if (field !== undefined) return field;
  throw new FormatError(
    type >= R_68K.GOT32 && type <= R_68K.GOT8O
      ? `it needs a global offset table (relocation type ${type}); compile it with -fno-pic`
      : `it has a relocation of unknown type ${type}`,
  );
}

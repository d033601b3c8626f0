/** Lists the user-mode instructions, written from the manual and not from the decoder's tables. */

export interface Form {
  readonly name: string;
  /** This is the form's share of the cases. */
  readonly weight: number;
  /** A letter is either bit. `ee eeee` is an effective address, and so is MOVE's `dddddd`. */
  readonly opcode: string;
  /** Each is the pattern of a further word, an immediate, or the distance of a branch. */
  readonly extensions: readonly string[];
  /** Data and data registers hold only decimal digits. */
  readonly decimal?: true;
  /** The FPU's registers are filled, and the operand is a number in the command word's format. */
  readonly fpu?: true;
}

function form(weight: number, name: string, opcode: string, ...extensions: string[]): Form {
  return { name, weight, opcode: opcode.replaceAll(' ', ''), extensions };
}

const CAS2_WORD = 'rrrr 000u uu00 0ccc';

/** A pattern may cover words that are no instruction. Those are drawn again. */
export const FORMS: readonly Form[] = [
  form(40, 'bit field in memory', '1110 1ooo 11ee eeee', '0rrr oooo ooww wwww'),
  form(20, 'bit field in a register', '1110 1ooo 1100 0rrr', '0rrr oooo ooww wwww'),
  form(20, 'long multiply', '0100 1100 00ee eeee', '0lll sw00 0000 0hhh'),
  form(30, 'long divide', '0100 1100 01ee eeee', '0qqq sw00 0000 0rrr'),
  form(15, 'cas', '0000 1ss0 11ee eeee', '0000 000u uu00 0ccc'),
  form(15, 'cas2', '0000 11s0 1111 1100', CAS2_WORD, CAS2_WORD),
  form(25, 'chk2 and cmp2', '0000 0ss0 11ee eeee', 'rrrr k000 0000 0000'),
  form(8, 'chk', '0100 rrr1 s0ee eeee'),
  form(3, 'pack', '1000 yyy1 0100 mxxx', '#word'),
  form(3, 'unpk', '1000 yyy1 1000 mxxx', '#word'),
  form(2, 'ext and extb', '0100 100b 1s00 0rrr'),
  form(2, 'link.l', '0100 1000 0000 1rrr', '#long'),
  form(4, 'long branch', '0110 cccc 1111 1111', 'distance.l'),
  form(4, 'trapcc', '0101 cccc 1111 1mmm', '#long'),
  form(1, 'rtd', '0100 1110 0111 0100', '#word'),
  form(2, 'move from and to ccr', '0100 0dd0 11ee eeee'),
  form(6, 'tst and tas', '0100 1010 ssee eeee'),
  form(6, 'cmpi', '0000 1100 ssee eeee', '#sized'),
  form(20, 'lea', '0100 rrr1 11ee eeee'),
  form(40, 'move', '00ss dddd ddee eeee'),

  form(15, 'immediate', '0000 ooo0 ssee eeee', '#sized'),
  form(1, 'immediate to ccr', '0000 o0o0 0011 1100', '0000 0000 dddd dddd'),
  form(5, 'bit by number', '0000 1000 ooee eeee', '0000 0000 nnnn nnnn'),
  form(5, 'bit by register', '0000 rrr1 ooee eeee'),
  form(2, 'movep', '0000 xxx1 ds00 1yyy', '0000 0000 000d dddd'),
  form(8, 'negx, clr, neg and not', '0100 0oo0 ssee eeee'),
  form(5, 'nbcd, swap and pea', '0100 1000 0oee eeee'),
  form(10, 'movem', '0100 1d00 1see eeee', 'mmmm mmmm mmmm mmmm'),
  form(2, 'link.w and unlk', '0100 1110 0101 urrr', '#word'),
  form(2, 'nop, rts, trapv and rtr', '0100 1110 0111 0ooo'),
  form(1, 'trap', '0100 1110 0100 vvvv'),
  form(8, 'jmp and jsr', '0100 1110 1oee eeee'),
  form(10, 'addq, subq and scc', '0101 nnno ssee eeee'),
  form(3, 'dbcc', '0101 cccc 1100 1rrr', 'distance.w'),
  form(3, 'short branch', '0110 cccc dddd ddd0'),
  form(3, 'word branch', '0110 cccc 0000 0000', 'distance.w'),
  form(1, 'moveq', '0111 rrr0 nnnn nnnn'),
  form(25, 'or, and, divide and multiply', '1o00 rrrm mmee eeee'),
  form(25, 'add and sub', '1o01 rrrm mmee eeee'),
  form(10, 'cmp and eor', '1011 rrrm mmee eeee'),
  form(8, 'extended, decimal and exg', '1o0o xxx1 ss00 myyy'),
  { ...form(5, 'abcd and sbcd', '1o00 xxx1 0000 myyy'), decimal: true },
  { ...form(3, 'nbcd', '0100 1000 00ee eeee'), decimal: true },
  form(15, 'shift of a register', '1110 cccd ssit trrr'),
  form(4, 'shift in memory', '1110 0ttd 11ee eeee'),
];

function fpuForm(...given: Parameters<typeof form>): Form {
  return { ...form(...given), fpu: true };
}

const GENERAL = '1111 0010 00ee eeee';

export const FORMS_OF_68040: readonly Form[] = [
  form(2, 'move16 between registers', '1111 0110 0010 0xxx', '1yyy 0000 0000 0000'),
  form(
    2,
    'move16 with an address',
    '1111 0110 000o oyyy',
    '0000 0000 0000 0000',
    '0100 0001 aaaa aaaa',
  ),
  fpuForm(150, 'calculation in registers', '1111 0010 0000 0000', '000s ssdd dooo oooo'),
  fpuForm(100, 'calculation with an operand', GENERAL, '010f ffdd dooo oooo'),
  fpuForm(5, 'fmovecr', '1111 0010 0000 0000', '0101 11dd d0oo oooo'),
  fpuForm(40, 'fmove out', GENERAL, '011f ffss s000 0000'),
  fpuForm(15, 'fmovem of control registers', GENERAL, '10dc cc00 0000 0000'),
  fpuForm(10, 'fmovem with a list', GENERAL, '11dm 0000 llll llll'),
  fpuForm(5, 'fmovem with a register', GENERAL, '11dm 1000 0rrr 0000'),
  fpuForm(15, 'fscc', '1111 0010 01ee eeee', '0000 0000 000p pppp'),
  fpuForm(3, 'ftrapcc', '1111 0010 0111 1mmm', '0000 0000 000p pppp', '#long'),
  fpuForm(3, 'fdbcc', '1111 0010 0100 1rrr', '0000 0000 000p pppp', 'distance.w'),
  fpuForm(8, 'word fbcc', '1111 0010 100p pppp', 'distance.w'),
  fpuForm(3, 'long fbcc', '1111 0010 110p pppp', 'distance.l'),
  fpuForm(1, 'fnop', '1111 0010 1000 0000', '0000 0000 0000 0000'),
];

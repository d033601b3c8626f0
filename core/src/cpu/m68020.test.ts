/**
 * Tests what the 68020 added, mostly where qemu is silent or wrong. The values follow the manual,
 * except N after a division overflows, which it leaves undefined and which is set as on a 68000.
 */
import { describe, expect, test } from 'vitest';
import { bareCpu, EXECUTION_PATHS } from '../../test/bare-cpu';
import { words } from '../../test/hunk-writer';
import { decode } from './decode/decode';
import { disassemble } from './disassemble';
import { VECTOR } from './exceptions';
import { CCR, REGISTER, type RegisterName } from './registers';

const [START, DATA] = [0x1000, 0x2000];
const { n: N, z: Z, v: V, c: C } = CCR;

/** `data` is the hexadecimal bytes at DATA, which is where A0 points unless it is given. */
type State = Partial<Record<RegisterName | 'ccr' | 'pc' | 'vector', number>> & { data?: string };

// prettier-ignore
const CASES: [text: string, code: number[], before: State, after: State][] = [
  ['cmp2.b (a0),d0', [0x00d0, 0], { d0: 0x1280, data: '10f0' }, { ccr: 0 }],
  ['cmp2.b (a0),d0', [0x00d0, 0], { d0: 0x12f1, data: '10f0' }, { ccr: C }],
  ['cmp2.b (a0),d0', [0x00d0, 0], { d0: 0, data: 'f010' }, { ccr: 0 }],
  ['cmp2.b (a0),d0', [0x00d0, 0], { d0: 0x80, data: 'f010' }, { ccr: C }],
  ['cmp2.w (a0),d0', [0x02d0, 0], { d0: 0x70005, data: '00050009' }, { ccr: Z }],
  ['cmp2.w (a0),a1', [0x02d0, 0x9000], { a1: 0x70005, data: '00050009' }, { ccr: C }],
  ['cmp2.w (a0),a1', [0x02d0, 0x9000], { a1: -2, data: 'fff0fffe' }, { ccr: Z }],
  ['chk2.l (a0),d0', [0x04d0, 0x0800], { d0: 9, data: '0000000500000009' }, { ccr: Z }],
  ['chk2.l (a0),d0', [0x04d0, 0x0800], { d0: 4, data: '0000000500000009' }, { vector: VECTOR.chk }],
  ['chk.l (a0)+,d0', [0x4118], { d0: 0x10000, data: '0000ffff' }, { a0: DATA + 4, vector: VECTOR.chk }],

  ['pack d0,d1,#0', [0x8340, 0], { d0: 0x3437, d1: -1 }, { d1: 0xffffff47, ccr: 0 }],
  ['pack d0,d1,#$cfd0', [0x8340, 0xcfd0], { d0: 0x3437 }, { d1: 0x47 }],
  ['pack -(a0),-(a1),#1', [0x8348, 1], { a0: DATA + 2, a1: DATA + 3, data: '343700' }, { a0: DATA, a1: DATA + 2, data: '343748' }],
  ['unpk d0,d1,#$3030', [0x8380, 0x3030], { d0: 0x1247, d1: -1 }, { d1: 0xffff3437, ccr: 0 }],
  ['unpk -(a0),-(a1),#$3030', [0x8388, 0x3030], { a0: DATA + 1, a1: DATA + 3, data: '47' }, { a0: DATA, a1: DATA + 1, data: '473437' }],

  ['bfffo d0{d1:8},d2', [0xedc0, 0x2848], { d0: 0x01000000, d1: 36 }, { d2: 39 }],
  ['bfffo (a0){d1:8},d2', [0xedd0, 0x2848], { a0: DATA + 2, d1: -12 }, { d2: -4, ccr: Z }],
  ['bfexts d0{28:8},d1', [0xebc0, 0x1708], { d0: 0x50000008 }, { d1: 0xffffff85, ccr: N }],
  ['bfins d0,(a0){4:32}', [0xefd0, 0x0100], { d0: 0x12345678, data: 'a00000000b' }, { data: 'a12345678b' }],

  ['mulu.l d0,d2:d1', [0x4c00, 0x1402], { d0: -1, d1: -1 }, { d2: -2, d1: 1, ccr: N }],
  ['muls.l d0,d1', [0x4c00, 0x1800], { d0: 0x10000, d1: 0x8000 }, { d1: 0x80000000, ccr: N | V }],
  ['divsl.l d0,d2:d1', [0x4c40, 0x1802], { d0: 2, d1: -7 }, { d2: -1, d1: -3, ccr: N }],
  ['divsl.l d0,d1:d1', [0x4c40, 0x1801], { d0: -1, d1: 0x80000000 }, { d1: 0x80000000, ccr: N | V }],
  ['divs.l d0,d2:d1', [0x4c40, 0x1c02], { d0: -1, d2: 0x80000000 }, { d2: 0x80000000, d1: 0, ccr: N | V }],
  ['divu.l d0,d2:d1', [0x4c40, 0x1402], { d0: 16, d2: 1, d1: 3 }, { d2: 3, d1: 0x10000000 }],
  ['divul.l -(a0),d1:d1', [0x4c60, 0x1001], { ccr: C }, { a0: DATA - 4, ccr: 0, vector: VECTOR.divideByZero }],

  ['cas.b d0,d1,(sp)+', [0x0adf, 0x0040], { a7: DATA, d0: 7, d1: 9, data: '07' }, { a7: DATA + 2, data: '09', ccr: Z }],
  ['cas2.w d0:d1,d2:d3,(a0):(a1)', [0x0cfc, 0x8080, 0x90c1], { a1: DATA + 2, d0: 0x70001, d1: 0x70003, data: '00010002' }, { d0: 0x70001, d1: 0x70002, data: '00010002', ccr: N | C }],
  ['cas2.w d0:d0,d2:d3,(a0):(a1)', [0x0cfc, 0x8080, 0x90c0], { a1: DATA + 2, data: '00010002' }, { d0: 1 }],

  ['extb.l d0', [0x49c0], { d0: 0x1280 }, { d0: -128, ccr: N }],
  ['link.l a6,#$fffe0000', [0x480e, 0xfffe, 0], { a6: 5, a7: DATA + 4 }, { a6: DATA, a7: DATA - 0x20000, data: '00000005' }],
  ['rtd #8', [0x4e74, 8], { a7: DATA, data: '00001234' }, { a7: DATA + 12, pc: 0x1234 }],
  ['bne.l $21002', [0x66ff, 2, 0], {}, { pc: 0x21002 }],
  ['movem.l a0,-(a0)', [0x48e0, 0x0080], { a0: DATA + 4 }, { data: '00002000' }],
  ['lea ([4,a0,d0.w*4],2),a1', [0x43f0, 0x0522, 4, 2], { d0: 0xffff, data: '00000100' }, { a1: 0x102 }],
  ['lea ([0,a0],d0.l*8),a1', [0x43f0, 0x0f15], { d0: 0x10000, data: '00000100' }, { a1: 0x80100 }],
  ['move.l 1(a0),d0', [0x2028, 1], { data: '0012345678' }, { d0: 0x12345678 }],
];

describe.each(EXECUTION_PATHS)('with %s', (_, tuning) => {
  test.each(CASES)('%s, case %#', (text, code, before, after) => {
    const { cpu, ram } = bareCpu('68020', 0x10000, tuning);
    ram.writeBytes(START, words(...code));
    ram.writeBytes(DATA, Buffer.from(before.data ?? '', 'hex'));
    const initial: State = { a0: DATA, a7: 0x8000, ...before };
    const names = Object.keys(REGISTER) as RegisterName[];
    cpu.registers.slots.set(names.map((name) => initial[name] ?? 0));
    cpu.registers.ccr = before.ccr ?? 0;
    cpu.pc = START;
    expect(disassemble(decode((at) => ram.read16(at), START, '68020'))).toBe(text);
    cpu.run(1);

    const { data = '', vector, ...numbers } = after;
    expect(cpu.lastException?.vector).toBe(vector);
    expect(Buffer.from(ram.readBytes(DATA, data.length / 2)).toString('hex')).toBe(data);
    const registers = Object.fromEntries(names.map((name, n) => [name, cpu.registers.get(n)]));
    const expected = Object.entries(numbers).map(([name, value]) => [name, value | 0] as const);
    expect({ ...registers, ccr: cpu.registers.ccr, pc: cpu.pc }).toMatchObject(
      Object.fromEntries(expected),
    );
  });
});

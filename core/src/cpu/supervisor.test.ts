/** Tests the 68020's supervisor state, which cannot be compared with a user-mode emulator. */
import { describe, expect, test } from 'vitest';
import { bareCpu, EXECUTION_PATHS } from '../../test/bare-cpu';
import { words } from '../../test/hunk-writer';
import { VECTOR } from './exceptions';
import type { CpuModel } from './instruction';

const [START, HANDLER, ELSEWHERE] = [0x1000, 0x3000, 0x4000];
const [USP, MSP, ISP] = [0x6000, 0x7000, 0x8000];
const [NOP, RTE] = [0x4e71, 0x4e73];
const [USER, SUPERVISOR, MASTER] = [0x0000, 0x2000, 0x3000];

describe.each(EXECUTION_PATHS)('with %s', (_, tuning) => {
  function cpuWith(sr: number, code: number[], model: CpuModel = '68020') {
    const { cpu, ram } = bareCpu(model, 0x10000, tuning);
    ram.fill(0, 0x400, HANDLER);
    ram.writeBytes(HANDLER, words(NOP, RTE));
    ram.writeBytes(START, words(...code));
    cpu.writeControl('usp', USP);
    cpu.writeControl('msp', MSP);
    cpu.writeControl('isp', ISP);
    cpu.sr = sr;
    cpu.pc = START;
    const stacked = (name: 'isp' | 'msp' = 'isp') => {
      const bottom = cpu.readControl(name);
      const length = ((name === 'isp' ? ISP : MSP) - bottom) / 2;
      return Array.from({ length }, (_, n) => ram.read16(bottom + n * 2));
    };
    return { cpu, ram, stacked };
  }

  test.each([
    ['sfc', 0x000, 7],
    ['dfc', 0x001, 7],
    ['cacr', 0x002, 3],
    ['usp', 0x800, -1],
    ['vbr', 0x801, -1],
    ['caar', 0x802, -1],
    ['msp', 0x803, -1],
    ['isp', 0x804, -1],
  ] as const)('MOVEC reads back the bits that %s has', (name, number, bits) => {
    // moveq #-1,d0; movec d0,Rc; movec Rc,a1
    const { cpu } = cpuWith(SUPERVISOR, [0x70ff, 0x4e7b, number, 0x4e7a, 0x9000 | number]);
    cpu.run(3);
    expect([cpu.registers.get(9), cpu.readControl(name) | 0]).toEqual([bits, bits]);
    expect(cpu.registers.sp).toBe(name === 'isp' ? 0xffffffff : ISP);
  });

  test("MOVEC of the 68040's TC is illegal", () => {
    const { cpu, stacked } = cpuWith(SUPERVISOR, [0x4e7a, 0x0003]);
    cpu.run(1);
    expect(stacked()).toEqual([SUPERVISOR, 0, START, 0x0010]);
  });

  test('MOVES extends the sign only into an address register, and leaves the flags', () => {
    // moves.w d0,(a0)+; moves.b -(a0),d1; moves.b (a0),a1
    const code = [0x0e58, 0x0800, 0x0e20, 0x1000, 0x0e10, 0x9000];
    const { cpu, ram } = cpuWith(SUPERVISOR | 0x17, code);
    cpu.registers.slots.set([0x1280, 0x11111111, 0, 0, 0, 0, 0, 0, ELSEWHERE]);
    cpu.run(3);
    expect([ram.read16(ELSEWHERE), cpu.sr]).toEqual([0x1280, SUPERVISOR | 0x17]);
    expect([1, 8, 9].map((n) => cpu.registers.get(n))).toEqual([0x11111180, ELSEWHERE + 1, -128]);
  });

  test('VBR moves the vectors', () => {
    const { cpu, ram } = cpuWith(SUPERVISOR, [0x4e7b, 0x0801, 0x4e41]); // movec d0,vbr; trap #1
    cpu.registers.set(0, ELSEWHERE);
    ram.write32(ELSEWHERE + 33 * 4, 0x5000);
    cpu.run(2);
    expect(cpu.pc).toBe(0x5000);
  });

  test.each([
    ['move sr,-(sp)', [0x40e7]],
    ['move (sp)+,sr', [0x46df]],
    ['ori #0,sr', [0x007c, 0]],
    ['andi #0,sr', [0x027c, 0]],
    ['eori #0,sr', [0x0a7c, 0]],
    ['move usp,a0', [0x4e68]],
    ['movec vbr,d0', [0x4e7a, 0x0801]],
    ['moves.l (sp)+,d0', [0x0e9f, 0]],
    ['reset', [0x4e70]],
    ['stop', [0x4e72, 0]],
    ['rte', [RTE]],
  ])('%s is privileged', (_, code) => {
    const { cpu, stacked } = cpuWith(USER | 5, code);
    cpu.run(1);
    expect([...stacked(), cpu.readControl('usp')]).toEqual([5, 0, START, 0x0020, USP]);
  });

  test.each([
    ['68000', 'sr', 0x40c0, 0x0315],
    ['68020', 'ccr', 0x42c0, 0x0015],
  ] as const)('a user program on a %s may read %s', (model, _, opcode, value) => {
    const { cpu } = cpuWith(0x0315, [opcode], model);
    cpu.run(1);
    expect([cpu.registers.get(0), cpu.lastException]).toEqual([value, null]);
  });

  test.each([
    ['68000', 0xa71f],
    ['68020', 0xf71f],
  ] as const)('SR keeps the bits that a %s has', (model, bits) => {
    expect(cpuWith(0xffff, [], model).cpu.sr).toBe(bits);
  });

  test.each([
    ['illegal', [0x4afc], [START, 0x0010]],
    ['bkpt #1', [0x4849], [START, 0x0010]],
    ['line A', [0xa000], [START, 0x0028]],
    ['line F', [0xf000, 0], [START, 0x002c]],
    ['trap #3', [0x4e43], [START + 2, 0x008c]],
    ['divu.l #0,d0', [0x4c7c, 0, 0, 0], [START + 8, 0x2014, 0, START]],
    ['chk.l #-1,d0', [0x413c, -1, -1], [START + 6, 0x2018, 0, START]],
    ['chk2.w (a0),d0', [0x02d0, 0x0800], [START + 4, 0x2018, 0, START]],
    ['trapv', [0x4e76], [START + 2, 0x201c, 0, START]],
    ['trapvs.w #1', [0x59fa, 1], [START + 4, 0x201c, 0, START]],
  ])('%s stacks its frame, and RTE takes it off', (_, code, frame) => {
    const { cpu, stacked } = cpuWith(USER | 2, code);
    cpu.registers.set(0, 0x4000);
    cpu.run(1);
    expect([cpu.pc, ...stacked().slice(2)]).toEqual([HANDLER, ...frame]);
    cpu.run(2);
    expect([cpu.pc, cpu.registers.sp, stacked()]).toEqual([frame[0], USP, []]);
  });

  test('a jump to an odd address stacks a bus fault frame', () => {
    const { cpu, stacked } = cpuWith(USER, [0x4ef8, 0x2001]);
    cpu.run(1);
    expect([stacked().length, stacked()[3]]).toEqual([16, 0xa00c]);
  });

  test.each([
    [0x0, 4],
    [0x2, 6],
    [0x9, 10],
    [0xa, 16],
    [0xb, 46],
  ])('RTE takes a frame of format %i to be %i words', (format, length) => {
    const { cpu, ram } = cpuWith(SUPERVISOR, [RTE]);
    ram.writeBytes(ISP, words(0x0011, 0, ELSEWHERE, format << 12));
    cpu.run(1);
    expect([cpu.pc, cpu.sr, cpu.readControl('isp')]).toEqual([ELSEWHERE, 0x11, ISP + length * 2]);
  });

  test.each([3, 4, 5, 6, 7, 8, 12, 13, 14, 15])('RTE leaves a frame of format %i', (format) => {
    const { cpu, ram, stacked } = cpuWith(SUPERVISOR, [RTE]);
    ram.writeBytes(ISP, words(0, 0, ELSEWHERE, format << 12));
    cpu.run(1);
    expect(stacked()).toEqual([SUPERVISOR, 0, START, VECTOR.formatError * 4]);
  });

  test('with M set, a trap uses the master stack', () => {
    const { cpu, stacked } = cpuWith(USER | 0x1000, [0x4e40]);
    cpu.run(1);
    expect([cpu.sr, stacked('msp'), stacked()]).toEqual([MASTER, [0x1000, 0, START + 2, 0x80], []]);
  });

  test('with M set, an interrupt moves to the interrupt stack, and RTE comes back', () => {
    const { cpu, stacked } = cpuWith(USER | 0x1004, [NOP]);
    cpu.requestInterrupt(3);
    cpu.run(1);
    expect([cpu.sr, stacked('msp'), stacked()]).toEqual([
      0x2304,
      [0x1004, 0, START, 0x006c],
      [0x3004, 0, START, 0x106c],
    ]);
    cpu.requestInterrupt(0);
    cpu.run(1);
    expect([cpu.pc, cpu.sr, stacked('msp'), stacked()]).toEqual([START, 0x1004, [], []]);
  });

  test.each([
    ['T1 traces any instruction', 0x8000, [NOP], 1, START + 2, START],
    ['T0 waits for a branch that is taken', 0x4000, [NOP, 0x6702, 0x6602], 3, START + 8, START + 4],
    ['T0 traces a write to SR', 0x6000, [NOP, 0x007c, 0], 2, START + 6, START + 2],
  ])('%s', (_, sr, code, count, next, traced) => {
    const { cpu, stacked } = cpuWith(sr, code);
    cpu.run(count + 1);
    expect([cpu.sr, stacked()]).toEqual([SUPERVISOR, [sr, 0, next, 0x2024, 0, traced]]);
  });
});

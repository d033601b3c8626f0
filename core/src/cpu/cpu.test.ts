/** Tests what single-instruction test data cannot show: interrupts, tracing and the code cache. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bareCpu, SINGLE_STEPS } from '../../test/bare-cpu';
import { words } from '../../test/hunk-writer';
import type { Tuning } from './code-cache';
import { decode } from './decode/decode';
import { VECTOR } from './exceptions';
import type { CpuModel } from './instruction';

const START = 0x1000;
const HANDLER = 0x3000;
const STACK = 0x8000;
const SIZE = 0x10000;
const [NOP, RTE, ADDQ_D0, ADDQ_D1] = [0x4e71, 0x4e73, 0x5280, 0x5281];
const EAGER: Tuning = { hotThreshold: 1, maxRegionInstructions: 50 };

/** Every exception counts itself in D1 and returns. */
function cpuWith(code: number[], model: CpuModel = '68000', tuning?: Tuning) {
  const { cpu, ram } = bareCpu(model, SIZE, tuning);
  for (let vector = 2; vector < 64; vector++) ram.write32(vector * 4, HANDLER);
  ram.writeBytes(HANDLER, words(ADDQ_D1, RTE));
  ram.writeBytes(START, words(...code));
  cpu.registers.sp = STACK;
  cpu.writeControl('usp', STACK / 2);
  cpu.pc = START;
  return { cpu, ram };
}

describe.each(['68000', '68020'] as const)('the %s', (model) => {
  test('takes an interrupt only above its mask, and returns to user state from it', () => {
    const { cpu } = cpuWith([NOP, NOP, NOP], model);
    cpu.sr = 0x0304;
    cpu.requestInterrupt(3);
    cpu.run(1);
    expect(cpu.pc).toBe(START + 2);
    cpu.requestInterrupt(4);
    cpu.run(1);
    expect([cpu.pc, cpu.sr & 0xff00, cpu.registers.sp]).toEqual([
      HANDLER + 2,
      0x2400,
      STACK - (model === '68000' ? 6 : 8),
    ]);
    cpu.requestInterrupt(0);
    cpu.run(1);
    expect([cpu.pc, cpu.sr, cpu.registers.sp]).toEqual([START + 2, 0x0304, STACK / 2]);
  });

  test('takes level 7 once for each edge, whatever the mask', () => {
    const { cpu } = cpuWith([0x60fe], model);
    cpu.requestInterrupt(7);
    cpu.run(20);
    expect(cpu.registers.get(1)).toBe(1);
  });

  test('waits in STOP until an interrupt comes', () => {
    const { cpu } = cpuWith([0x4e72, 0x2000, ADDQ_D0], model);
    cpu.run(10);
    expect([cpu.isIdle, cpu.instructions]).toEqual([true, 1]);
    cpu.requestInterrupt(1);
    cpu.run(1);
    cpu.requestInterrupt(0);
    cpu.run(2);
    expect([cpu.registers.get(0), cpu.registers.get(1)]).toEqual([1, 1]);
  });

  test('traces each instruction, also in hot code', () => {
    const { cpu } = cpuWith([ADDQ_D0, 0x60fc], model, EAGER);
    cpu.run(20);
    cpu.sr = 0x8000;
    cpu.run(30);
    expect([cpu.registers.get(0), cpu.registers.get(1), cpu.lastException?.vector]).toEqual([
      15,
      10,
      VECTOR.trace,
    ]);
  });

  test('lets only a 68020 read a long at an odd address', () => {
    const { cpu } = cpuWith([0x2038, START + 1], model);
    cpu.run(1);
    expect(cpu.lastException?.vector).toBe(model === '68000' ? VECTOR.addressError : undefined);
  });
});

test.each([
  ['lea 2(pc),a0', [0x41fa, 2]],
  ['lea (2,pc,d0.w),a0', [0x41fb, 2]],
  ['bra.s', [0x6002]],
  ['jsr (a1)', [0x4e91]],
  ['trap #0', [0x4e40]],
  ['illegal', [0x4afc]],
])('%s does not depend on the same words having run elsewhere', (_, code) => {
  const [fresh, used] = [false, true].map((ranBefore) => {
    const { cpu, ram } = cpuWith(code);
    const initial = cpu.save();
    if (ranBefore) cpu.run(1);
    cpu.restore(initial);
    ram.writeBytes(START * 2, words(...code));
    cpu.pc = START * 2;
    cpu.run(1);
    return [cpu.save(), ram.read32(STACK - 4)];
  });
  expect(used).toEqual(fresh);
});

test('a 68000 halts when it cannot stack an exception', () => {
  const { cpu } = cpuWith([0x4afc]);
  cpu.registers.sp = STACK + 1;
  cpu.run(5);
  expect([cpu.activity, cpu.instructions]).toEqual(['halted', 1]);
});

describe.each([
  ['single steps', SINGLE_STEPS],
  ['regions', EAGER],
])('with %s', (_, tuning) => {
  test('a write to the next instruction takes effect', () => {
    // addq.w #1 to the operand of the addi.w #0,d0 that follows, in a loop
    const { cpu } = cpuWith([0x5278, START + 6, 0x0640, 0, 0x60f6], '68000', tuning);
    cpu.run(300);
    expect(cpu.registers.get(0)).toBe(5050);
  });

  test('a write from outside takes effect, also across a page boundary', () => {
    const { cpu, ram } = cpuWith([], '68000', tuning);
    ram.writeBytes(0x1ffe, words(0x0640, 1, 0x60fa));
    cpu.pc = 0x1ffe;
    cpu.run(100);
    ram.write16(0x2000, 100);
    cpu.run(100);
    expect(cpu.registers.get(0)).toBe(5050);
  });
});

test.each(['68000', '68020'] as const)(
  'random %s code does the same in regions as in single steps',
  (model) => {
    const STRAIGHT_ON = /^(?!b(ra|sr|cc)|dbcc|j|rt|line|invalid|illegal|trap|stop|bkpt)/;
    const instruction = fc
      .array(fc.noBias(fc.nat(0xffff)), { minLength: 11, maxLength: 11 })
      .map((code) => ({ code, decoded: decode((at) => code[at / 2] ?? 0, 0, model) }))
      .filter(({ decoded }) => STRAIGHT_ON.test(decoded.mnemonic))
      .map(({ code, decoded }) => code.slice(0, decoded.next / 2));
    const registers = fc.array(fc.noBias(fc.nat(SIZE / 2 - 1)), { minLength: 15, maxLength: 15 });
    fc.assert(
      fc.property(
        fc.array(instruction, { minLength: 4, maxLength: 12 }),
        registers,
        fc.nat(200),
        (body, values, cut) => {
          const code = body.flat();
          const [stepped, translated] = [SINGLE_STEPS, EAGER].map((tuning) => {
            const { cpu, ram } = cpuWith([...code, 0x6000, -2 * code.length - 2], model, tuning);
            // After a fault, the loop starts again.
            ram.writeBytes(HANDLER, words(0x4ff9, 0, STACK, 0x4ef8, START));
            cpu.registers.slots.set(values.map((value) => value * 2));
            cpu.run(cut);
            cpu.run(300);
            return { ...cpu.save(), ram: Buffer.from(ram.readBytes(0, SIZE)).toString('latin1') };
          });
          expect(translated).toEqual(stepped);
        },
      ),
      { seed: 1985, numRuns: 400 },
    );
  },
);

import { describe, expect, test } from 'vitest';
import { bareCpu, EXECUTION_PATHS } from '../../test/bare-cpu';
import { words } from '../../test/hunk-writer';
import { CallStack } from './call-stack';
import type { Cpu } from './cpu';

const [MAIN, F, G, STACK] = [0x1000, 0x2000, 0x3000, 0x8000];
const [NOP, RTS, ADDQ_D0, SUBQ_D0, TST_D0] = [0x4e71, 0x4e75, 0x5280, 0x5380, 0x4a80];
const [SP_TO_A0, A0_TO_SP, HALT] = [0x204f, 0x2e48, 0x60fe];
const jsr = (address: number) => [0x4eb8, address];
const jmp = (address: number) => [0x4ef8, address];
const moveq = (value: number) => 0x7000 + value;
/** The distance is in words, from the instruction after the branch. */
const beq = (distance: number) => 0x6700 + ((distance * 2) & 0xff);
const bne = (distance: number) => 0x6600 + ((distance * 2) & 0xff);

const PATHS = [
  ...EXECUTION_PATHS,
  ['long regions', { hotThreshold: 1, maxRegionInstructions: 50 }],
] as const;

describe.each(PATHS)('with %s', (_, tuning) => {
  function cpuWith(main: number[], f: number[] = [], g: number[] = []) {
    const { cpu, ram } = bareCpu('68020', 0x10000, tuning);
    ram.writeBytes(MAIN, words(...main));
    ram.writeBytes(F, words(...f));
    ram.writeBytes(G, words(...g));
    cpu.registers.sp = STACK;
    cpu.pc = MAIN;
    return cpu;
  }

  /** Logs D0 at each entry, and at each return D0 as it was at the entry and as it is now. */
  function trace(cpu: Cpu, address: number, name: string, log: string[] = []) {
    const remove = cpu.hooks.addFunctionHook(address, {
      name,
      onEntry: () => {
        log.push(`${name}(${cpu.registers.get(0)})`);
        return cpu.registers.get(0);
      },
      onReturn: (argument) => log.push(`${name}(${argument}) = ${cpu.registers.get(0)}`),
    });
    return { log, remove };
  }

  test('two step listeners see every instruction until each is removed', () => {
    const cpu = cpuWith([NOP, NOP, HALT]);
    const [a, b]: [number[], number[]] = [[], []];
    const remove = cpu.hooks.addStepListener((address) => a.push(address - MAIN));
    cpu.hooks.addStepListener((address) => b.push(address - MAIN));
    cpu.run(2);
    remove();
    cpu.run(2);
    expect({ a, b }).toEqual({ a: [0, 2], b: [0, 2, 4, 4] });
  });

  test('two probes that are added to hot code each run until they are removed', () => {
    const cpu = cpuWith([NOP, ADDQ_D0, ...jmp(MAIN)]);
    cpu.run(30);
    const log: string[] = [];
    const removers = ['a', 'b'].map((name) =>
      cpu.hooks.addProbe(MAIN + 2, () => log.push(`${name}${cpu.registers.get(0)}`)),
    );
    for (const remove of removers) {
      cpu.run(6);
      remove();
    }
    cpu.run(30);
    expect(log).toEqual(['a10', 'b10', 'a11', 'b11', 'b12', 'b13']);
    expect(cpu.registers.get(0)).toBe(24);
  });

  test('either of two breakpoints stops the run, and a hook there still sees one call', () => {
    const cpu = cpuWith([...jsr(F), HALT], [ADDQ_D0, RTS]);
    const { log } = trace(cpu, F, 'f');
    for (const stopsAt of [1, 2]) {
      let asked = 0;
      cpu.hooks.addBreakpoint(F, () => ++asked === stopsAt);
    }
    for (let run = 0; run < 2; run++) {
      cpu.run(10);
      expect([cpu.pc, cpu.instructions, log]).toEqual([F, 1, []]);
    }
    cpu.run(10);
    expect(log).toEqual(['f(0)', 'f(0) = 1']);
  });

  test('two hooks on a hot function nest, and removing one leaves the other', () => {
    const cpu = cpuWith([...jsr(F), ...jmp(MAIN)], [NOP, ADDQ_D0, RTS]);
    cpu.run(50);
    const { log, remove } = trace(cpu, F, 'a');
    trace(cpu, F, 'b', log);
    expect(() => trace(cpu, F, 'b')).toThrow('already has a hook');
    cpu.run(5);
    remove();
    cpu.run(5);
    expect(log).toEqual(['a(10)', 'b(10)', 'b(10) = 11', 'a(10) = 11', 'b(11)', 'b(11) = 12']);
  });

  test('each return of a recursive function is paired with its own entry', () => {
    const f = [TST_D0, beq(4), SUBQ_D0, ...jsr(F), ADDQ_D0, RTS];
    const cpu = cpuWith([moveq(2), ...jsr(F), HALT], f);
    const { log } = trace(cpu, F, 'f');
    cpu.run(100);
    expect(log).toEqual(['f(2)', 'f(1)', 'f(0)', 'f(0) = 0', 'f(1) = 1', 'f(2) = 2']);
  });

  test('a loop back to the first instruction is no call, but a tail call is one', () => {
    const cpu = cpuWith([moveq(3), ...jsr(F), HALT], [SUBQ_D0, bne(-2), ...jmp(G)], [ADDQ_D0, RTS]);
    const { log } = trace(cpu, F, 'f');
    trace(cpu, G, 'g', log);
    cpu.run(100);
    expect(log).toEqual(['f(3)', 'g(0)', 'g(0) = 1', 'f(3) = 1']);
  });

  test('a call that a longjmp abandons never returns, though its stack slot is used again', () => {
    const [landing, leaf] = [F + 6, F + 10];
    const f = [SP_TO_A0, ...jsr(G), ...jsr(leaf), ADDQ_D0, RTS];
    const cpu = cpuWith([...jsr(F), HALT], f, [A0_TO_SP, ...jmp(landing)]);
    const { log } = trace(cpu, F, 'f');
    trace(cpu, G, 'g', log);
    cpu.run(100);
    expect(log).toEqual(['f(0)', 'g(0)', 'f(0) = 2']);
  });

  test('a call in progress returns again after a restore, even to a hook that was added anew', () => {
    const cpu = cpuWith([moveq(5), ...jsr(F), HALT], [ADDQ_D0, ADDQ_D0, RTS]);
    const { log, remove } = trace(cpu, F, 'f');
    cpu.run(3);
    const saved = { cpu: cpu.save(), calls: cpu.callStack.save() };
    cpu.run(10);
    remove();
    cpu.restore(saved.cpu);
    cpu.callStack = new CallStack(saved.calls);
    trace(cpu, F, 'f', log);
    cpu.run(10);
    expect(log).toEqual(['f(5)', 'f(5) = 7', 'f(5) = 7']);
  });
});

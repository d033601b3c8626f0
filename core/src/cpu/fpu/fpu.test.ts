/**
 * Tests what neither qemu nor an x87 can vouch for. The expected values follow the MC68881/MC68882
 * User's Manual and the M68000 Family Programmer's Reference Manual.
 */
import { describe, expect, test } from 'vitest';
import { EXECUTION_PATHS } from '../../../test/bare-cpu';
import { CODE, FpuRig, OPERAND } from '../../../test/fpu/fpu-rig';
import { VECTOR } from '../exceptions';
import { REGISTER } from '../registers';

/** Writes an extended number from its sign and exponent, and the start of its mantissa. */
const x = (top: string, mantissa = '') => `${top}0000${mantissa.padEnd(16, '0')}`;

const [ZERO, MINUS_ZERO, ONE, MINUS_ONE] = [x('0000'), x('8000'), x('3fff', '8'), x('bfff', '8')];
const [TWO, THREE, SEVEN, MINUS_SEVEN] = [
  x('4000', '8'),
  x('4000', 'c'),
  x('4001', 'e'),
  x('c001', 'e'),
];
const [INFINITY, MINUS_INFINITY, NAN] = [x('7fff'), x('ffff'), x('7fff', 'f'.repeat(16))];
const [SIGNALLING, QUIETED] = [x('7fff', '9'), x('7fff', 'd')];
const [HUGE, TINY] = [x('43e7', '8'), x('3c17', '8')];
const [TO_ZERO, UP, SINGLE] = [0x10, 0x30, 0x40];
const [AT_A0, IN_FPU] = [0xf210, 0xf200];
const FROM_X = 0x4800;

describe.each(EXECUTION_PATHS)('with %s', (_, tuning) => {
  const rig = new FpuRig(tuning);
  const get = (name: keyof typeof REGISTER) => rig.cpu.registers.get(REGISTER[name]);

  test.each([
    // The smallest exponent still has normalised numbers, and below them precision is lost.
    ['fdiv', 0x20, 0, x('0001', '8'), TWO, x('0000', '8'), 0],
    ['fdiv', 0x20, 0, x('0000', '8'), TWO, x('0000', '4'), 0x0800],
    ['fdiv', 0x20, 0, x('0000', '0000000000000003'), TWO, x('0000', '0000000000000002'), 0x0a28],
    ['fmove', 0x00, 0, '-', x('4001', '2'), ONE, 0],
    ['fmove', 0x00, 0, '-', x('c001'), MINUS_ZERO, 0x0c000000],
    ['fmove', 0x00, 0, '-', x('7fff', '8'), INFINITY, 0x02000000],
    // A narrower precision has a narrower range too, but not for FSGLMUL.
    ['fmove', 0x00, SINGLE, '-', HUGE, INFINITY, 0x02001048],
    ['fmove', 0x00, SINGLE | TO_ZERO, '-', HUGE, x('407e', 'ffffff'), 0x1048],
    ['fsmove', 0x40, UP, '-', TINY, x('3f6a', '8'), 0x0a28],
    ['fdmove', 0x44, SINGLE, '-', x('3fff', '8000000001'), x('3fff', '8000000001'), 0],
    ['fsglmul', 0x27, 0, HUGE, x('3fff', '8000018'), x('43e7', '800001'), 0],
    ['fadd', 0x22, 0, ONE, SIGNALLING, QUIETED, 0x01004080],
    ['fadd', 0x22, 0, NAN, SIGNALLING, NAN, 0x01004080],
    ['fneg', 0x1a, 0, '-', NAN, NAN, 0x01000000],
    ['fmod', 0x21, 0, MINUS_SEVEN, TWO, MINUS_ONE, 0x08830000],
    ['frem', 0x25, 0, SEVEN, TWO, MINUS_ONE, 0x08040000],
    ['fmod', 0x21, 0, ONE, ZERO, NAN, 0x01002080],
    ['fscale', 0x26, 0, ONE, HUGE, INFINITY, 0x02001048],
    ['fgetexp', 0x1e, 0, '-', x('0000', '4'), x('c00d', '8'), 0x08000000],
    ['fcmp', 0x38, 0, MINUS_ZERO, ZERO, MINUS_ZERO, 0x0c000000],
    ['fcmp', 0x38, 0, INFINITY, ONE, INFINITY, 0],
    ['fcmp', 0x38, 0, MINUS_INFINITY, MINUS_INFINITY, MINUS_INFINITY, 0x0c000000],
    ['fsqrt', 0x04, 0, '-', MINUS_ONE, NAN, 0x01002080],
    ['flogn', 0x14, 0, '-', MINUS_ZERO, MINUS_INFINITY, 0x0a000410],
    ['flogn', 0x14, 0, '-', ONE, ZERO, 0x04000000],
    ['flognp1', 0x06, 0, '-', MINUS_ONE, MINUS_INFINITY, 0x0a000410],
    ['fatanh', 0x0d, 0, '-', MINUS_ONE, MINUS_INFINITY, 0x0a000410],
    ['facos', 0x1c, UP, '-', ONE, ZERO, 0x04000000],
    ['fasin', 0x0c, 0, '-', TWO, NAN, 0x01002080],
    ['fsin', 0x0e, 0, '-', MINUS_INFINITY, NAN, 0x01002080],
    ['fetox', 0x10, 0, '-', HUGE, INFINITY, 0x02001248],
    ['fetoxm1', 0x08, 0, '-', x('c3e7', '8'), MINUS_ONE, 0x08000208],
    ['ftentox', 0x12, TO_ZERO, '-', THREE, x('4008', 'fa'), 0],
    ['flog10', 0x15, TO_ZERO, '-', x('4008', 'fa'), THREE, 0],
    ['flog2', 0x16, UP, '-', x('4006', '8'), SEVEN, 0],
  ])('%s (%i) with FPCR %i, %s and %s', (name, opmode, fpcr, fp0, source, result, fpsr) => {
    expect(rig.prepare(fpcr, fp0, source).run(AT_A0, FROM_X | opmode)).toBe(`${name}.x (a0),fp0`);
    expect([rig.register(0), rig.fpsr]).toEqual([result, fpsr]);
  });

  /** This is the nearest to 12345.678765, the manual's example for the k-factor. */
  const EXAMPLE = x('400c', 'c0e6b70e2c12ad82');
  test.each([
    ['fmove.b fp0,(a0)', 0x7800, x('4007', '96'), '7f', 0x2080],
    ['fmove.w fp0,(a0)', 0x7000, x('c00e', '8'), '8000', 0],
    ['fmove.l fp0,(a0)', 0x6000, MINUS_INFINITY, '80000000', 0x2080],
    ['fmove.l fp0,(a0)', 0x6000, SIGNALLING, 'd0000000', 0x4080],
    ['fmove.s fp0,(a0)', 0x6400, NAN, '7fffffff', 0],
    ['fmove.p fp0,(a0){#-3}', 0x6c7d, EXAMPLE, '000400012345679000000000', 0x0208],
    ['fmove.p fp0,(a0){#0}', 0x6c00, EXAMPLE, '000400012346000000000000', 0x0208],
    ['fmove.p fp0,(a0){#3}', 0x6c03, EXAMPLE, '000400012300000000000000', 0x0208],
    ['fmove.p fp0,(a0){#18}', 0x6c12, SEVEN, '000000070000000000000000', 0x2080],
    ['fmove.p fp0,(a0){#2}', 0x6c02, x('7ffe', 'f'.repeat(16)), '093240012000000000000000', 0x2288],
    ['fmove.p fp0,(a0){d0}', 0x7c00, MINUS_INFINITY, MINUS_INFINITY, 0],
  ])('%s (%i) stores %s', (text, command, fp0, stored, fpsr) => {
    expect(rig.prepare(0, fp0, '').run(AT_A0, command)).toBe(text);
    expect([rig.memory(stored.length / 2), rig.fpsr]).toEqual([stored, fpsr]);
  });

  test('an inexact decimal number sets INEX1, and not INEX2', () => {
    expect(rig.prepare(0, '-', '').run(0xf23c, 0x4c00, 0x4001, 1, 0, 0, 0, 0)).toBe(
      'fmove.p #0.1,fp0',
    );
    expect([rig.register(0), rig.fpsr]).toEqual([x('3ffb', 'cccccccccccccccd'), 0x0108]);
  });

  test('FMOVECR rounds as FPCR asks', () => {
    expect(rig.prepare(TO_ZERO, '-', '').run(IN_FPU, 0x5c00)).toBe('fmovecr.x #0,fp0');
    expect([rig.register(0), rig.fpsr]).toEqual([x('4000', 'c90fdaa22168c234'), 0x0208]);
  });

  test('the exception byte is of the last calculation, and the accrued byte of all', () => {
    rig.prepare(0, ONE, ZERO).run(AT_A0, FROM_X | 0x20);
    rig.run(AT_A0, FROM_X);
    expect(rig.fpsr).toBe(0x04000010);
  });

  test('the control registers move in the order FPCR, FPSR, FPIAR, with only the bits that exist', () => {
    rig.prepare(0, '-', '');
    expect(rig.run(0xf23c, 0x9c00, -1, 0xff, -1, -1, 0x1234, 0x5678)).toBe(
      'fmovem.l #$ffff00ff,#$ffffffff,#$12345678,fpcr/fpsr/fpiar',
    );
    expect(rig.run(0xf220, 0xbc00)).toBe('fmovem.l fpcr/fpsr/fpiar,-(a0)');
    expect(rig.memory(12, get('a0'))).toBe('000000f00ffffff812345678');
    rig.run(IN_FPU, 0);
    expect([rig.run(0xf209, 0xa400), get('a1')]).toEqual(['fmove.l fpiar,a1', CODE]);
  });

  test.each([
    [0x0400, ONE, ZERO, VECTOR.fpuDivideByZero, ONE],
    [0x2000, ZERO, ZERO, VECTOR.fpuOperandError, ZERO],
    [0x4000, ONE, SIGNALLING, VECTOR.fpuSignallingNan, ONE],
    [0x1200, x('7ffe', '8'), x('3c17', 'c'), VECTOR.fpuOverflow, INFINITY],
    [0x0a00, x('0001', '8'), HUGE, VECTOR.fpuUnderflow, ZERO],
    [0x0200, ONE, THREE, VECTOR.fpuInexact, x('3ffd', 'aaaaaaaaaaaaaaab')],
  ])('with FPCR %i, %s divided by %s traps', (fpcr, fp0, source, vector, left) => {
    rig.prepare(fpcr, fp0, source).run(0xf218, FROM_X | 0x20);
    expect([rig.cpu.lastException?.vector, rig.register(0), get('a0')]).toEqual([
      vector,
      left,
      OPERAND + 12,
    ]);
  });

  test.each([
    ['fbogt.w $1022', 0xf282, 0x8000, 0x01000000, undefined],
    ['fbgt.w $1022', 0xf292, 0, 0x01008080, undefined],
    ['fbgt.w $1022', 0xf292, 0x8000, 0x01008080, VECTOR.fpuUnordered],
  ])('%s (%i) after a NaN, with FPCR %i', (text, opcode, fpcr, fpsr, vector) => {
    rig.prepare(fpcr, '-', '').run(IN_FPU, 0x003a);
    expect([rig.run(opcode, 0x20), rig.fpsr, rig.cpu.lastException?.vector]).toEqual([
      text,
      fpsr,
      vector,
    ]);
  });

  test.each([
    ['fdbeq d0,$1024', 0x01, 5, 5, CODE + 6],
    ['fdbne d0,$1024', 0x0e, 5, 4, CODE + 0x24],
    ['fdbne d0,$1024', 0x0e, 0x10000, 0x1ffff, CODE + 6],
  ])('%s (%i) after a zero, counting from %i', (text, predicate, before, after, pc) => {
    rig.prepare(0, ZERO, '').run(IN_FPU, 0x003a);
    rig.cpu.registers.set(REGISTER.d0, before);
    expect([rig.run(0xf248, predicate, 0x20), get('d0'), rig.cpu.pc]).toEqual([text, after, pc]);
  });

  test('a byte goes into the low end of a data register, and keeps the stack even', () => {
    rig.prepare(0, MINUS_SEVEN, '').run(IN_FPU, 0x7800);
    const sp = get('a7');
    rig.run(0xf227, 0x7800);
    expect([get('d0'), sp - get('a7')]).toEqual([0xf9, 2]);
  });

  const [FSAVE, FRESTORE] = [0xf320, 0xf358];
  test.each([
    ['68020', '00380000', 4, '1f380000', 60],
    ['68040', '00000000', 4, '41000000', 4],
    ['68060', '00000000', 12, '00006000', 12],
  ] as const)('a %s saves a null frame, and later an idle one', (model, ...frames) => {
    const own = new FpuRig(tuning, model);
    const a0 = () => own.cpu.registers.get(REGISTER.a0);
    const save = () => {
      const before = a0();
      own.run(FSAVE);
      return [own.memory(4, a0()), before - a0()];
    };
    const unused = save();
    own.run(0xf23c, 0x5000, 1);
    expect([...unused, ...save()]).toEqual(frames);
    own.run(FRESTORE);
    expect(own.register(0)).toBe(ONE);
    own.run(FRESTORE);
    expect([own.register(0), a0(), own.cpu.lastException]).toEqual([NAN, OPERAND, null]);
  });

  test('FRESTORE refuses a strange frame, and FSAVE a user', () => {
    rig.prepare(0, '-', '12345678').run(FRESTORE);
    expect([rig.cpu.lastException?.vector, get('a0')]).toEqual([VECTOR.formatError, OPERAND]);
    rig.prepare(0, '-', '').cpu.sr = 0;
    rig.run(FSAVE);
    expect(rig.cpu.lastException?.vector).toBe(VECTOR.privilegeViolation);
  });

  test('MOVE16 copies a whole aligned line', () => {
    rig.prepare(0, '-', '00112233445566778899aabbccddeeff');
    rig.cpu.registers.set(REGISTER.a0, OPERAND + 5);
    rig.cpu.registers.set(REGISTER.a1, OPERAND + 47);
    expect(rig.run(0xf620, 0x9000)).toBe('move16 (a0)+,(a1)+');
    expect([rig.memory(16, OPERAND + 32), get('a0'), get('a1')]).toEqual([
      rig.memory(16),
      OPERAND + 21,
      OPERAND + 63,
    ]);
  });

  test.each([
    ['fmove.s #1.1,fp0', [0xf23c, 0x4400, 0x3f8c, 0xcccd]],
    ['fmul.d #-2.5e-300,fp7', [0xf23c, 0x57a3, 0x81ba, 0xc9a7, 0xb3b7, 0x302f]],
    ['fcmp.s #$7f800000,fp0', [0xf23c, 0x4438, 0x7f80, 0]],
    ['fsincos.x fp1,fp2:fp3', [IN_FPU, 0x05b2]],
    ['fmovem.x fp2-fp4/fp7,-(sp)', [0xf227, 0xe09c]],
    ['fmovem.x (sp)+,fp2-fp4/fp7', [0xf21f, 0xd039]],
    ['cpusha bc', [0xf4f8]],
  ])('%s is disassembled', (text, code) => {
    expect(rig.prepare(0, '-', '').run(...code)).toBe(text);
  });
});

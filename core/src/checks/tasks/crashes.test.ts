import { describe, expect, test } from 'vitest';
import { executableOf } from '../../../test/hunk-writer';
import { reportOf, systemFor } from '../../../test/systems';
import type { CpuModel } from '../../cpu/instruction';

const [MOVEQ_0_D0, RTS] = [0x7000, 0x4e75];

function run(cpu: CpuModel, code: number[]) {
  const bytes = executableOf(...code, MOVEQ_0_D0, RTS);
  return reportOf(systemFor({ name: 'crash', bytes }, { cpu, fpu: 'none' }));
}

function crashOf(cpu: CpuModel, code: number[]): string | undefined {
  const report = run(cpu, code);
  expect(report).toMatchObject({ outcome: 'crashed', findings: [{ kind: 'crash' }] });
  return report.findings[0]?.message;
}

describe.each(['68000', '68020'] as const)('on a %s', (cpu) => {
  test.each([
    ['fmove.l d0,fp0', [0xf200, 0x4000]],
    ['fmovem.x fp2,-(sp)', [0xf227, 0xe004]],
    ['fnop', [0xf280, 0x0000]],
    ['frestore (sp)+', [0xf35f]],
  ])('%s is named as an FPU instruction', (text, code) => {
    expect(crashOf(cpu, code)).toBe(
      `"${text}" is an FPU instruction, and there is no FPU; ` +
        `use ${cpu === '68000' ? '--cpu 68020 ' : ''}--fpu 68882 or build with soft float (Guru $8000000B)`,
    );
  });

  test.each([
    ['an MMU instruction', [0xf000, 0x2400], 'Line-F instruction (Guru $8000000B)'],
    ['no FPU instruction', [0xf200, 0x2000], 'Line-F instruction (Guru $8000000B)'],
    ['illegal', [0x4afc], 'Illegal instruction (Guru $80000004)'],
    ['bkpt', [0x4848], 'Illegal instruction (Guru $80000004)'],
    ['no instruction', [0x4e7c], 'Illegal instruction (Guru $80000004)'],
    ['an odd jump', [0x4ef8, 0x1001], 'Address error: $00001001 is odd (Guru $80000003)'],
  ])('%s is blamed on no missing hardware', (_, code, message) => {
    expect(crashOf(cpu, code)).toBe(message);
  });
});

test.each([
  ['extb.l d0', [0x49c0], 4],
  ['muls.l d1,d0', [0x4c01, 0x0800], 4],
  ['bfextu d0{4:8},d1', [0xe9c0, 0x1108], 4],
  ['tst.l a0', [0x4a88], 4],
  ['bra.l', [0x60ff, 0, 4], 3],
])('%s runs on a 68020, and a 68000 says so', (text, code, vector) => {
  expect(run('68020', code)).toMatchObject({ outcome: 'exited', findings: [] });
  const message = crashOf('68000', code);
  expect(message).toContain(`"${text}`);
  expect(message).toContain(
    '" is a 68020 instruction, and the CPU is a 68000; ' +
      `use --cpu 68020 or build for the 68000 (Guru $8000000${vector})`,
  );
});

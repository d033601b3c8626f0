import { expect, test } from 'vitest';
import { booted, programAt, reportOf, runTo, systemFor } from '../../../test/systems';
import { MEMF } from '../../abi/exec/memory';
import { allocate } from '../../os/exec/memory/heap';
import { AvailMem, FreeMem } from '../../os/exec/memory/memory';

function heap() {
  const { os, checks, debugLog } = booted();
  const take = (size: number, hasSizeLong = false) =>
    allocate(os, { size, requirements: MEMF.CHIP, allocator: 'AllocMem', hasSizeLong });
  const scan = () => {
    AvailMem(os, MEMF.CLEAR);
    return (debugLog.value.trim().split('\n').pop()?.match(/\d+/g) ?? []).map(Number);
  };
  const findings = () => [...checks.findings.values()];
  return { os, take, scan, findings };
}

test('AvailMem(MEMF_CLEAR) logs the number of allocations and their size without walls', () => {
  const { take, scan, findings } = heap();
  const [count = 0, bytes = 0] = scan();
  take(19);
  take(100, true);
  expect([scan(), findings()]).toEqual([[count + 2, bytes + 119, 0], []]);
});

test.each([
  [19, 'overrun'],
  [55, 'overrun'],
  [-1, 'underrun'],
  [-40, 'underrun'],
])('unchecked damage at offset %i is reported, once', (offset, kind) => {
  const { os, take, scan, findings } = heap();
  os.memory.raw.write8(take(19, true) + offset, 1);
  expect([scan()[2], scan()[2]]).toEqual([1, 1]);
  expect(findings()).toMatchObject([{ kind, count: 1, bytes: 19 }]);
  expect(findings()[0]?.message).toContain(`at offset ${offset} `);
});

test('a write through several walls is not reported again, until the walls are new', () => {
  const { os, take, scan, findings } = heap();
  const [first, second] = [take(8), take(8)];
  os.memory.writeBytes(first, new Uint8Array(second + 12 - first));
  expect(scan()[2]).toBe(2);
  expect(findings()).toMatchObject([{ kind: 'overrun', count: 1 }]);
  FreeMem(os, first, 8);
  scan();
  expect(take(8)).toBe(first);
  os.memory.raw.write8(first + 8, 0);
  scan();
  expect(findings()).toMatchObject([{ count: 2 }]);
});

test.each([false, true])('with scanWalls %s, a task switch scans', (scanWalls) => {
  const system = systemFor(programAt('core/test/programs/behaviour/messages.hunk'), { scanWalls });
  const { os, checks } = system;
  os.events.on('programStarted', ({ stack }) => os.memory.raw.write8(stack.start - 1, 0));
  runTo(system);
  expect(checks.wallScan.atTaskSwitch.value).toBe(scanWalls);
  expect(reportOf(system).findings.map(({ kind }) => kind)).toEqual(scanWalls ? ['underrun'] : []);
});

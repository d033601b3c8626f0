import { readdirSync, readFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { describe, expect, test } from 'vitest';
import { UWORD } from '../src/abi/types';
import { EXEC_VECTORS } from '../src/abi/vectors/exec';
import { fileRows } from '../src/inspect/tables/files';
import { MemoryStorage } from '../src/os/dos/handlers/storage/memory-storage';
import { SetFunction } from '../src/os/exec/libraries/make-library';
import { allocateSystem } from '../src/os/exec/memory/heap';
import type { System } from '../src/session/system';
import type { SystemOptions } from '../src/session/system-options';
import { programAt, reportOf, runTo, systemFor } from './systems';
import { tool } from './workspace';

const PROGRAM = programAt(tool('own-handler'));

function mounting(manner: string, options: SystemOptions = {}): System {
  const storage = new MemoryStorage(0);
  storage.create(['L'], true, 0);
  storage.create(['L', 'own-handler'], false, 0);
  storage.write(['L', 'own-handler'], 0, PROGRAM.bytes, 0);
  return systemFor(
    { ...PROGRAM, args: [manner] },
    { volumes: [{ name: 'Work', storage }], assigns: [['L', 'Work:L']], ...options },
  );
}

describe("a program's own handler, loaded from L:", () => {
  // This follows from the program's source. The handler has no volume, so its root is RAM:'s.
  const OUTPUT = [
    'line two',
    'file Ram Disk:top/sub/a.txt',
    'rename -1',
    'across 0, error 215',
    'loaded 1',
    'match OWN:top/b',
    'match OWN:top/sub',
    'match OWN:top/sub/a.txt',
    'entry b',
    'entry sub',
    'delete -1',
    'file system -1',
    '',
  ].join('\n');

  test('works through files, locks, LoadSeg, patterns and assigns', () => {
    const system = mounting('all');
    expect(reportOf(system)).toMatchObject({ outcome: 'exited', returnCode: 0, findings: [] });
    expect(system.console.value).toBe(OUTPUT);
  });

  test('goes on from a checkpoint in the middle of any call', () => {
    const straight = mounting('all');
    const waits: number[] = [];
    straight.os.events.on('replyAwaited', () => waits.push(straight.position + 1));
    const report = reportOf(straight);
    expect(waits.length).toBeGreaterThan(100);
    const source = mounting('all');
    const restored = mounting('all');
    for (const position of waits.filter((_, index) => index % 13 === 0)) {
      restored.restore(deserialize(serialize(runTo(source, position).checkpoint())));
      expect([reportOf(restored), restored.console.value]).toEqual([report, OUTPUT]);
    }
  });

  test('runs the same when it is traced, and the trace decodes its packets', () => {
    const system = mounting('all', { isMonitored: true });
    expect(reportOf(system)).toEqual(reportOf(mounting('all')));
    const { log } = system.calls;
    const lines = Array.from({ length: log.limit }, (_, number) => log.call(number)).map((call) =>
      `${call.plan.name}(${call.plan.argumentText(call)})`.replace(/\$\w{8}/g, '$'),
    );
    expect(lines).toContain('ACTION_STARTUP($ "OWN", "OWN:top", $, $)');
    expect(lines).toContain('ACTION_WRITE($ "OWN", $, "one two\\nthree\\n", 14)');
    expect(lines).toContain('ACTION_DELETE_OBJECT($ "OWN", $ "OWN:top", "TOP:sub/a.txt")');
  });

  test('has its locks in the Files view, and one that is kept is a leak of its taker', () => {
    const system = mounting('leak');
    let rows: unknown[] = [];
    system.os.events.on('programExited', () => (rows = [...fileRows(system).rows]));
    expect(reportOf(system).findings).toContainEqual(
      expect.objectContaining({ kind: 'lock-leak', message: 'A lock on OWN:T was never unlocked' }),
    );
    expect(rows).toContainEqual(expect.objectContaining({ kind: 'lock', path: 'OWN:T' }));
  });

  test.for([
    ['silent', 'deadlock', /waits for the handler of OWN: to answer ACTION_LOCATE_OBJECT/],
    ['ticking', 'deadlock', /the handler of OWN: has not answered ACTION_LOCATE_OBJECT/],
    ['busy', 'handler-fault', /the handler of OWN: has not answered ACTION_LOCATE_OBJECT/],
    ['nonsense', 'handler-fault', /with \$3FFFFF00, which is not a BPTR to a lock/],
    ['count', 'handler-fault', /answered ACTION_READ with 9 bytes, when 8 were asked for/],
    ['gone', 'handler-fault', /the port of its handler is gone/],
  ] as const)('gives one finding when it is %s', ([manner, kind, message]) => {
    const { findings } = reportOf(mounting(manner, { maxInstructions: 60_000_000 }));
    expect(findings.map((each) => each.kind)).toEqual([kind]);
    expect(findings[0]?.message).toMatch(message);
  });
});

describe('with PutMsg patched, our own handlers get real packets', () => {
  const FOLDER = 'core/test/programs/behaviour';
  const JMP = 0x4ef9;
  // The one program that takes all memory leaves none for a packet.
  const names = readdirSync(FOLDER).filter((name) => /^dos-(?!no-memory).*\.out$/.test(name));

  test.each(names)('and %s stays the same', (name) => {
    const system = systemFor(programAt(`${FOLDER}/${name.replace(/out$/, 'hunk')}`));
    const { os } = system;
    let packets = 0;
    os.events.on('replyAwaited', () => packets++);
    os.events.on('bootFinished', () => {
      const patch = allocateSystem(os, 6);
      const old = SetFunction(os, os.sysBase.LibNode, EXEC_VECTORS.PutMsg.offset, patch);
      os.memory.write16(patch, JMP);
      os.memory.write32(patch + UWORD.size, old);
    });
    const { findings } = reportOf(system);
    expect(system.console.value).toBe(readFileSync(`${FOLDER}/${name}`, 'latin1'));
    expect(findings.map(({ message }) => message)).toEqual([]);
    expect(packets).toBeGreaterThan(0);
  });
});

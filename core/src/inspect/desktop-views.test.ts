import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing } from '../../test/fuzz';
import { programAt, systemFor } from '../../test/systems';
import { lookAtEverything, rowsOf } from '../../test/views';
import { Gadget } from '../abi/intuition/gadgets';
import { Screen } from '../abi/intuition/screens';
import { Window } from '../abi/intuition/windows';
import { controlsOf } from './desktop/controls';
import { openWindows } from './desktop/desktop';
import { frontFrame } from './desktop/front-frame';
import { inspect } from './inspector';
import { objectAt } from './pointing';
import { TABLES } from './tables/tables';

function waitingWithWindow() {
  const program = programAt('assets/samples/leak-button.hunk');
  const system = systemFor(program, { isMonitored: true, hasUser: true, input: 'live' });
  while (system.state === 'active') system.run(Infinity);
  return { system, window: openWindows(system.os)[0] as Window };
}

test('a circular list of windows or screens is reported', () => {
  const { system, window } = waitingWithWindow();
  window.NextWindow = window.address;
  expect(TABLES.windows(system).problem).toContain('struct Window');
  window.WScreen.NextScreen = window.WScreen.address;
  expect(TABLES.screens(system).problem).toContain('struct Screen');
  expect(system.checks.leakWatch.view('state').problems).toHaveLength(1);
});

test('fuzz: the views survive wild pointers and cycles in screens, windows, gadgets and classes', () => {
  const { system, window } = waitingWithWindow();
  const { os } = system;
  const gadgets = controlsOf(window).map(({ gadget }) => gadget.address);
  const others = [...rowsOf(system, 'classes'), ...rowsOf(system, 'fonts'), window.WLayer];
  const structs = [
    { address: window.WScreen.address, size: Screen.size },
    { address: window.address, size: Window.size },
    ...[...gadgets, ...others.map(({ address }) => address)].map((address) => ({
      address,
      size: Gadget.size,
    })),
  ];
  const place = fc
    .constantFrom(...structs)
    .chain(({ address, size }) => fc.nat((size >> 1) - 2).map((word) => address + 2 * word));
  const value = fc.constantFrom(
    0,
    1,
    0x7fff7fff,
    0xffffffff,
    0x00f80000,
    0x00dff000,
    ...structs.map(({ address }) => address),
  );
  const intact = system.checkpoint();
  fc.assert(
    fc.property(
      fc.array(fc.tuple(place, value), { minLength: 1, maxLength: 40, size: 'max' }),
      (writes) => {
        system.restore(intact);
        for (const [address, long] of writes) os.memory.raw.write32(address, long);
        const before = system.checkpoint();
        lookAtEverything(system);
        frontFrame(os);
        system.checks.leakWatch.view('state');
        const subject = objectAt(os, { x: 226, y: 77 })?.subject;
        if (subject) inspect(system, subject);
        expect(typeof system.awaitsUser).toBe('boolean');
        expect(system.checkpoint()).toEqual(before);
      },
    ),
    fuzzing(20),
  );
});

/** Has a program with a screen, windows, gadgets and menus make wild calls, and damage what it has. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Parameter } from '../src/abi/vectors/vector';
import { REGISTER } from '../src/cpu/registers';
import { MIB } from '../src/machine/configuration';
import { ROM_MODULES } from '../src/os/rom-modules';
import { fuzzing } from './fuzz';
import { programAt, reportOf, systemFor } from './systems';
import { lookAtEverything } from './views';

const PROGRAM = programAt('core/test/tools/desktop/wild.hunk');
const LIBRARIES = ['graphics', 'layers', 'intuition', 'gadtools'];
const ACTION = { call: 1, write: 2, click: 3, drag: 4, menu: 5, key: 6 };
const REGISTERS = 12;
const STEP_SIZE = 92;
const STEPS = 40;
/** After one of these, the next click would only end the run in a deadlock. */
const KEEPS_A_LOCK = /^Lock(Layer|IBase)|Begin(Update|Refresh)/;

/** These are the types of the entries of `things` in wild.c. The first is the latest result. */
const THINGS = `result tags buffer text labels List PropInfo StringInfo object
  Window Window Screen RastPort RastPort Layer BitMap ViewPort ColorMap
  Gadget Gadget Gadget Gadget Gadget Gadget Gadget Gadget Gadget Image Image Border IntuiText TextAttr TextFont
  Menu MenuItem NewMenu NewGadget VisualInfo DrawInfo Requester EasyStruct NewWindow NewScreen Rectangle
  Region IClass MsgPort`.split(/\s+/);

type Value = number | { thing: number };

const oneOf = <T>(values: readonly T[]) => fc.noBias(fc.constantFrom(...values));
const thing = (...types: string[]) =>
  oneOf(THINGS.flatMap((type, index) => (types.includes(type) ? [{ thing: index }] : [])));
const number = fc.oneof(
  oneOf([0, 1, -1, 0x7fff, 0x8000, 0xffff, 0x7fff7fff, 0x80008000, 0x08000000, 0xf80000]),
  fc.noBias(fc.integer({ min: -20, max: 130 })),
  fc.noBias(fc.integer()),
);
const anything = fc.oneof(number, thing(...THINGS));
const mostly = (usual: fc.Arbitrary<Value>) =>
  fc.oneof({ arbitrary: usual, weight: 7 }, { arbitrary: anything, weight: 1 });

function argumentFor({ type }: Parameter<unknown>): fc.Arbitrary<Value> {
  if (type.tags) return mostly(thing('tags'));
  const name = 'target' in type.shape ? type.shape.target().structName : type.name;
  if (THINGS.includes(name)) return mostly(thing(name));
  const isAddress = 'target' in type.shape || type.shape.kind === 'string' || name === 'APTR';
  return isAddress ? mostly(thing('result', 'buffer', 'text', 'object', 'Image')) : number;
}

const calls = LIBRARIES.map((library, target) => {
  const { functions = [] } =
    ROM_MODULES.find(({ name }) => name === `${library}.library`)?.library ?? {};
  const callable = functions.filter(
    ({ name, implementation, vector }) =>
      implementation &&
      !KEEPS_A_LOCK.test(name) &&
      vector.parameters.every(({ register }) => register <= REGISTER.a3),
  );
  return oneOf(callable).chain(({ name, vector: { offset, parameters } }) => {
    const registers = Array.from({ length: REGISTERS }, (_, register) => {
      const parameter = parameters.find((each) => each.register === register);
      return parameter ? argumentFor(parameter) : fc.constant(0);
    });
    const known = parameters.flatMap(({ type }) => type.tags ?? []).flatMap(Object.values<number>);
    const item = [known.length > 0 ? oneOf(known) : number, anything];
    return fc
      .tuple(...registers, ...item, ...item, ...item)
      .map((values) => ({ name, action: ACTION.call, target, offset, values }));
  });
});

/** Most structs begin with their link, so a thing that is written over its own start is a circle. */
const damage = fc
  .tuple(
    thing(...THINGS.slice(1)),
    fc.oneof(fc.constant(0), fc.noBias(fc.nat(24))),
    fc.option(anything, { freq: 3 }),
  )
  .map(([{ thing: target }, word, value]) => ({
    name: `damage ${THINGS[target]}`,
    action: ACTION.write,
    target,
    offset: 2 * word,
    values: [value ?? { thing: target }],
  }));

const input = fc
  .tuple(
    oneOf(['click', 'drag', 'menu', 'key'] as const),
    fc.array(fc.noBias(fc.nat(0xff)), { minLength: 4, maxLength: 4 }),
  )
  .map(([name, values]) => ({ name, action: ACTION[name], target: 0, offset: 0, values }));

const [graphics, layers, intuition, gadtools] = calls;
const step = fc.oneof(
  ...[
    graphics,
    graphics,
    layers,
    intuition,
    intuition,
    intuition,
    intuition,
    gadtools,
    gadtools,
  ].flatMap((each) => each ?? []),
  damage,
  input,
);

interface Step {
  action: number;
  target: number;
  offset: number;
  values: readonly Value[];
}

function withScript(steps: readonly Step[]) {
  const bytes = Buffer.from(PROGRAM.bytes);
  const start = bytes.indexOf('WILD');
  steps.forEach(({ action, target, offset, values }, index) => {
    const isThing = values.reduce<number>(
      (bits, each, bit) => bits | (Number(typeof each !== 'number') << bit),
      0,
    );
    const longs = values.map((each) => (typeof each === 'number' ? each : each.thing));
    for (const [at, long] of [action, target, offset, isThing, ...longs].entries())
      bytes.writeUInt32BE(long >>> 0, start + index * STEP_SIZE + at * 4);
  });
  return { ...PROGRAM, bytes };
}

test('fuzz: wild calls and damage on a desktop end in a report', { timeout: 300_000 }, () => {
  const progress: number[] = [];
  fc.assert(
    fc.property(fc.array(step, { minLength: STEPS, maxLength: STEPS }), (steps) => {
      const options = { chip: MIB, fast: MIB, maxInstructions: 300_000 };
      const system = systemFor(withScript(steps), options);
      expect(reportOf(system).format).toBe(1);
      progress.push(system.console.value.length);
      // The views cost more than the run itself.
      if (progress.length % 5 === 0) lookAtEverything(system);
    }),
    fuzzing(25),
  );
  // The program prints a dot for each step. Runs that all ended early would have tested nothing.
  expect(Math.max(...progress)).toBe(STEPS);
});

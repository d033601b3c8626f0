import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SCSI } from '../../src/abi/disk/scsi';
import { diskCommandRows, driveRows } from '../../src/inspect/disks';
import { MIB } from '../../src/machine/configuration';
import { fuzzing } from '../fuzz';
import { programAt, reportOf, systemFor } from '../systems';
import { numbered, SIZE } from './images';

const commands = [...Array(31).keys(), 0x4000, 0x8002, 0x8003, 0x8011, 0xc000, 0xc001, 0xe003];
const sizes = [0, 1, 30, 512, 2048, 4608, 5632, 16384, SIZE.DD, 0x7ffffe00, -512, -1];
const long = fc.oneof(fc.constantFrom(...sizes), fc.integer());
const cdb = fc.tuple(
  fc.constantFrom(...Object.values(SCSI)),
  fc.array(fc.constantFrom(0, 0, 0, 1, 2, 0x10, 0xff), { minLength: 15, maxLength: 15 }),
);

/** A `struct Order` of wild.c. */
const order = fc
  .tuple(
    fc.nat(5),
    fc.oneof(fc.constantFrom(...commands), fc.constant(28)),
    fc.nat(3),
    long,
    long,
    long,
    cdb,
  )
  .map(([unit, command, way, high, offset, length, [operation, rest]]) => {
    const bytes = Buffer.alloc(24);
    [unit, command, way, high, offset, length].forEach((each, at) =>
      bytes.writeInt32BE(each, 4 * at),
    );
    return Buffer.concat([bytes, Buffer.of(operation, ...rest)]);
  });

test('fuzz: any requests end in a report, and leave the views usable', () => {
  const program = programAt('core/test/tools/disks/wild.hunk');
  const disks = [
    { drive: 'DF0', source: numbered(SIZE.DD) },
    { drive: 'DF1', source: numbered(SIZE.PC_DD) },
    { drive: 'DH0', source: numbered(5 * SIZE.GB) },
    { drive: 'CD0', source: numbered(MIB) },
  ] as const;
  const property = fc.property(
    fc.array(fc.noBias(order), { minLength: 1, size: 'medium', maxLength: 30 }),
    (orders) => {
      const input = Buffer.from(Buffer.concat(orders).toString('hex'));
      const system = systemFor(program, { disks, input, fast: MIB, maxInstructions: 1e6 });
      expect(reportOf(system).format).toBe(1);
      expect(diskCommandRows(system.os).length).toBeGreaterThan(0);
      expect(driveRows(system.os)).toHaveLength(6);
    },
  );
  fc.assert(property, fuzzing(30));
});

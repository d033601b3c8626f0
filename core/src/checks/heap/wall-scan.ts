/** Looks at every wall, as Mungwall does, for damage that no checked access accounts for. */
import { ULONG } from '../../abi/types';
import type { AccessFault } from '../../machine/address-space';
import { Cell, Table } from '../../machine/checkpoint';
import type { Extent } from '../../os/kernel/allocator-seam';
import { Check, type CheckContext } from '../check';
import { counted } from '../report/wording';
import { type Block, describeBlock } from './blocks';
import { WALL_PATTERN } from './mungwall';

const WALL_BYTE = WALL_PATTERN & 0xff;
/** One number of a ByteSet covers this many bytes. */
const GROUP = 32;

/** A ByteSet is a set of addresses, stored as one bit for each. */
class ByteSet extends Table<number, number> {
  includes(address: number): boolean {
    return ((this.get(Math.floor(address / GROUP)) ?? 0) & (1 << (address % GROUP))) !== 0;
  }

  change({ start, length }: Extent, isIncluded: boolean): void {
    for (let at = start; at < start + length;) {
      const group = Math.floor(at / GROUP);
      const count = Math.min(start + length, (group + 1) * GROUP) - at;
      const mask = (~0 >>> (GROUP - count)) << (at % GROUP);
      const bits = ((this.get(group) ?? 0) & ~mask) | (isIncluded ? mask : 0);
      if (bits) this.set(group, bits);
      else this.delete(group);
      at += count;
    }
  }
}

export class WallScan extends Check {
  readonly atTaskSwitch = new Cell(false);
  /** These bytes were hit by a bad write that has been reported. */
  private readonly reported = new ByteSet();

  constructor(context: CheckContext) {
    super(context);
    const { os, mungwall, options } = context;
    this.atTaskSwitch.value = options.scanWalls ?? false;
    // A new block has new walls.
    mungwall.events.on('added', ({ extent }) => {
      if (this.reported.size) this.reported.change(extent, false);
    });
    os.events.on('taskSwitched', () => this.atTaskSwitch.value && this.scan('at a task switch'));
    os.events.on('wallScanWanted', () => {
      const damaged = this.scan('by AvailMem');
      const { program, system } = mungwall.usage.value;
      const text =
        `Mungwall: ${counted(mungwall.live.size, 'allocation')} ` +
        `of ${counted(program + system, 'byte')} in all, ${damaged} with damaged walls\n`;
      os.events.emit('debugOutput', { text });
    });
  }

  /** One long write may go through the walls of many blocks, and is still one fault. */
  noteReported({ address, size, isWrite, forbidden }: AccessFault): void {
    for (const region of isWrite ? this.context.os.memory.raw.regions : []) {
      const start = Math.max(forbidden, region.start);
      const end = Math.min(address + size, region.start + region.size);
      this.reported.change({ start, length: end - start }, true);
    }
  }

  /** Reports new damage. Returns how many blocks have any, new or not. */
  private scan(when: string): number {
    let damaged = 0;
    for (const block of this.context.mungwall.live.values()) {
      const bytes = this.damageAround(block);
      if (bytes.length > 0) damaged++;
      const first = bytes.find((address) => !this.reported.includes(address));
      if (first === undefined) continue;
      for (const start of bytes) this.reported.change({ start, length: 1 }, true);
      const offset = first - block.address;
      this.context.findings.report({
        kind: offset < 0 ? 'underrun' : 'overrun',
        message: `Damage was found ${when} at offset ${offset} of ${describeBlock(block)}, which was allocated here`,
        where: block.allocatedAt,
        bytes: block.size,
      });
    }
    return damaged;
  }

  /** Returns the addresses of the damaged bytes in a block's walls. */
  damageAround({ address, size, hasSizeLong, extent, allocator }: Block): number[] {
    if (allocator === 'AllocAbs') return [];
    const { raw } = this.context.os.memory;
    const damage: number[] = [];
    const look = (from: number, to: number): void => {
      for (let at = from; at < to; at++) if (raw.read8(at) !== WALL_BYTE) damage.push(at);
    };
    const front = hasSizeLong ? address - ULONG.size : address;
    look(extent.start, front);
    for (let at = front; at < address; at++) {
      const expected = ((size + ULONG.size) >>> (8 * (address - 1 - at))) & 0xff;
      if (raw.read8(at) !== expected) damage.push(at);
    }
    look(address + size, extent.start + extent.length);
    return damage;
  }
}

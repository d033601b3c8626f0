/** Gives a region access to the masks and origins of memory. Uses are left to a step to report. */
import { PAGE_SIZE, READ_TEST, SHADOW, WRITE_TEST } from '../bus';
import type { Instruction, Size } from '../instruction';
import { SP } from '../registers';
import { signed, type Value } from '../translate/code-emitter';
import {
  LOADS,
  LOCAL,
  type RegionContext,
  RegionEmitter,
  STORES,
} from '../translate/region-emitter';
import { type Code, OP } from '../wasm/code';
import { type Definedness, OFFSET_SHIFT } from './definedness';
import { DEFINED, type Masked } from './mask-rules';
import type { Input, TrackingBackend } from './tracked';

const [WORD, LONG] = [2, 4] as const;
const ORIGIN_SIZE = Int32Array.BYTES_PER_ELEMENT;

export class TrackedRegionEmitter extends RegionEmitter implements TrackingBackend {
  private readonly masks: number;
  private readonly origins: number;

  constructor(
    region: RegionContext,
    instruction: Instruction,
    code: Code,
    private readonly definedness: Definedness,
  ) {
    super(region, instruction, code);
    this.masks = definedness.masks.byteOffset;
    this.origins = definedness.origins.byteOffset;
  }

  bailIf(condition: Value): void {
    this.push32(condition);
    this.bail().branchIf('bail');
  }

  loadDefined(size: Size, address: Value): Value {
    const at = this.checkedAddress(size, address, READ_TEST, SHADOW.readable);
    this.code.get(at).access(LOADS[size], this.masks).branchIf('bail');
    return this.loadFrom(this.region.bus.data.byteOffset, size, at);
  }

  loadTracked(size: Size, address: Value): Masked & Input {
    const { code } = this;
    const at = this.checkedAddress(size, address, READ_TEST, SHADOW.readable);
    const value = this.loadFrom(this.region.bus.data.byteOffset, size, at);
    const mask = this.loadFrom(this.masks, size, at);
    const origin = this.keep(this.push32('0'));
    this.when(mask, () => {
      this.pushFirstUndefined(size, at, mask).tee(LOCAL.scratch);
      this.toOriginAddress().access(OP.load, this.origins);
      code.get(LOCAL.scratch).const(OFFSET_SHIFT).op(OP.shl).op(OP.add).set(origin);
    });
    return { value, mask, origin: this.nameOf(origin) };
  }

  storeTracked(size: Size, address: Value, value: Value, mask: Value, origin: Value): void {
    const { code } = this;
    const at = this.checkedAddress(size, address, WRITE_TEST, SHADOW.writable);
    this.storeTo(this.region.bus.data.byteOffset, size, at, value);
    if (mask === DEFINED) {
      this.defer(() => code.get(at).const(0).access(STORES[size], this.masks));
      return;
    }
    const [bits, from] = [this.value(signed(mask, size)), this.value(origin)];
    this.storeTo(this.masks, size, at, bits);
    this.defer(() => {
      this.push32(bits);
      code.open('if');
      this.push32(from);
      this.pushFirstUndefined(size, at, bits).const(OFFSET_SHIFT).op(OP.shl).op(OP.sub);
      code.set(LOCAL.scratch);
      // At an odd address, the value reaches into one more word.
      for (const offset of new Set([0, size >> 1, size - 1])) {
        code.get(at).const(offset).op(OP.add);
        this.toOriginAddress().get(LOCAL.scratch).access(OP.store, this.origins);
      }
      code.close();
    });
  }

  /** A frame of at most a page is in no other pages than those of its two ends. */
  reserveFrame(from: Value, length: number | null): void {
    const { code } = this;
    const sp = this.slot(SP);
    if (length === null || length > PAGE_SIZE || length % WORD) {
      this.bailIf(`${sp} >>> 0 < ${from} >>> 0`);
      return;
    }
    const source = this.definedness.frameSource(this.instruction.address);
    if (source === null) return;
    this.bailIf(`${sp} & 1`);
    const at = this.checkedAddress(WORD, sp, WRITE_TEST, SHADOW.writable);
    const last = this.checkedAddress(WORD, `${from} - ${WORD}`, WRITE_TEST, SHADOW.writable);
    this.bailIf(`${this.nameOf(last)} < ${this.nameOf(at)}`);
    const origin = this.keep(this.push32(`${source} - (${this.nameOf(at)} << ${OFFSET_SHIFT})`));
    const mark = (local: number, size: Size): void => {
      code.get(local).const(-1).access(STORES[size], this.masks);
      for (let word = 0; word < size / WORD; word++) {
        code
          .get(local)
          .const(ORIGIN_SIZE / WORD)
          .op(OP.mul);
        code.get(origin).access(OP.store, this.origins + word * ORIGIN_SIZE);
      }
    };
    this.defer(() => {
      if (length % LONG) mark(last, WORD);
      if (length < LONG) return;
      code.open('loop', 'frame');
      mark(at, LONG);
      code.get(at).const(LONG).op(OP.add).tee(at).get(last).op(OP.ltU).branchIf('frame').close();
    });
  }

  reportUse(): void {
    this.notify();
  }

  /** Only steps count the undefined inputs of an instruction. */
  noteInput(): void {
    return;
  }

  /** Pushes the address of the first undefined byte of a value in memory. */
  private pushFirstUndefined(size: Size, at: number, mask: Value): Code {
    this.code.get(at);
    if (size === 1) return this.code;
    this.push32(`${mask} << ${32 - size * 8}`);
    return this.code.op(OP.clz).const(3).op(OP.shrU).op(OP.add);
  }

  /** Turns the address on the stack into the offset of its word's origin. */
  private toOriginAddress(): Code {
    return this.code.const(1).op(OP.shrU).const(ORIGIN_SIZE).op(OP.mul);
  }
}

/** Says where the value of an entry is in one frame: section 4.1 of DWARF 2 to 5. */
import { encodeLatin1 } from '../../abi/memory';
import type { DebugAddress, DebugSection } from '../../formats/debug-section';
import type { SegmentOffset } from '../../formats/executable';
import { FormatError } from '../../formats/format-error';
import type { Frame, RegisterValue } from '../frame';
import { lazy, withLazy } from '../lazy';
import {
  bytesOf,
  DAMAGED,
  FRAME_NOT_KNOWN,
  unknown,
  inSegment,
  integerOf,
  LONG_SIZE,
  MAX_VALUE_SIZE,
  readStorage,
} from '../storage';
import { sizeOf } from '../types';
import type { FrameLayout } from '../unwind/frame-layout';
import { computed } from '../unwind/registers';
import { OPTIMISED_AWAY, type Storage, type Variable } from '../variables';
import { argumentOf } from './call-sites';
import { DW_AT } from './constants';
import type { Entry } from './entries';
import { type Context, evaluate, evaluateValue } from './expressions';
import { expressionAt } from './location-lists';
import { StorageBuilder } from './pieces';
import type { Positions } from './positions';
import { scopesWithin } from './scopes';
import { type StackValue, stackValue, Unavailable } from './stack-values';
import { fixedStackBase, hasFixedStackBase } from './vbcc';

const MAX_STEPS = 10_000;
/** This bounds how deeply one expression may need the result of another. */
const MAX_DEPTH = 32;
const MAX_INTEGER_SIZE = 16;

/** What locating a value needs from the rest of the debug data. */
export interface Program {
  layoutAt(position: SegmentOffset): FrameLayout | undefined;
  readonly positions: Positions;
  functionAt(position: SegmentOffset): Entry | undefined;
  variableOf(entry: Entry): Variable;
}

/**
 * The compiler does not describe what an epilogue or inline assembly does to the register that its
 * frame is based on. This gives that register the value that the compiler takes it to have.
 */
function asCompilerSeesIt(frame: Frame, program: Program): Frame {
  const { position } = frame;
  const base = lazy(() => position && program.layoutAt(position)?.base);
  const register = (number: number): RegisterValue | undefined => {
    const top = number === base()?.register ? frame.callFrameAddress : undefined;
    return top === undefined ? frame.register(number) : computed(top - (base()?.offset ?? 0));
  };
  const others = {
    position,
    register,
    read: frame.read.bind(frame),
    segmentAddress: frame.segmentAddress.bind(frame),
    caller: frame.caller?.bind(frame),
  };
  return withLazy(others, 'callFrameAddress', () => frame.callFrameAddress);
}

/** One of these serves one question. Its methods throw a FormatError at damaged data. */
export class FrameContext implements Context {
  readonly frame: Frame;

  constructor(
    frame: Frame,
    private readonly program: Program,
    private readonly used = { steps: 0, depth: 0 },
  ) {
    this.frame = asCompilerSeesIt(frame, program);
  }

  storageOf(entry: Entry): Storage {
    const { frame, program } = this;
    const size = sizeOf(program.variableOf(entry).type) ?? LONG_SIZE;
    const located = entry.ownerOf(DW_AT.location);
    const constant = located === entry ? undefined : entry.ownerOf(DW_AT.const_value);
    if (constant) return this.constantOf(constant, size);
    const expression = located && expressionAt(located, DW_AT.location, frame.position);
    if (!expression) return OPTIMISED_AWAY;
    const builder = new StorageBuilder(frame, (target) => program.variableOf(this.copyOf(target)));
    return builder.build(evaluate(expression, this), size);
  }

  /** Computes an attribute that is an expression, or that refers to a variable. */
  attributeOf(entry: Entry, attribute: number): StackValue {
    const variable = entry.reference(attribute);
    if (variable) return this.valueOf(variable);
    const expression = expressionAt(entry, attribute, this.frame.position);
    if (!expression) throw new Unavailable(OPTIMISED_AWAY);
    return this.nested(() => evaluateValue(expression, this));
  }

  countStep(): void {
    if (++this.used.steps > MAX_STEPS) throw new FormatError('an expression does not end');
  }

  frameBase(): bigint {
    const subprogram = this.subprogram();
    if (!hasFixedStackBase(subprogram)) return this.attributeOf(subprogram, DW_AT.frame_base).bits;
    const base = fixedStackBase(subprogram, this.frame);
    if (base === undefined) throw new Unavailable(FRAME_NOT_KNOWN);
    return BigInt(base);
  }

  loadedAddress(section: DebugSection, address: DebugAddress): number {
    if (section.assumesLayout && !this.program.positions.areBorneOut())
      throw new Unavailable(unknown('the hunk that its address lies in is not known'));
    const position = section.locate(address);
    // What the linker has dropped claims to be at address 0.
    if (!position && address === 0) throw new Unavailable(OPTIMISED_AWAY);
    const storage = position && inSegment(this.frame, position);
    if (storage && storage.kind !== 'memory') throw new Unavailable(storage);
    return storage?.address ?? address;
  }

  entryValue(parameter: number | Entry): StackValue {
    const frame = this.frame.caller?.();
    if (!frame?.position) throw new Unavailable(OPTIMISED_AWAY);
    const caller = new FrameContext(frame, this.program, this.used);
    const argument = argumentOf(this.subprogram(), caller.subprogram(), frame.position, parameter);
    if (!argument) throw new Unavailable(OPTIMISED_AWAY);
    return this.nested(() => evaluateValue(argument, caller));
  }

  valueOf(declared: Entry): StackValue {
    const variable = this.copyOf(declared);
    const storage = this.nested(() => this.storageOf(variable));
    const size = Math.min(
      sizeOf(this.program.variableOf(variable).type) ?? LONG_SIZE,
      MAX_INTEGER_SIZE,
    );
    const bytes = readStorage(this.frame, storage, size);
    if (!bytes) throw new Unavailable(storage.kind === 'unknown' ? storage : OPTIMISED_AWAY);
    return stackValue(integerOf(bytes.subarray(0, size)));
  }

  /** A reference may lead to the original of an inlined function, while only its copy has a place. */
  private copyOf(variable: Entry): Entry {
    const { position } = this.frame;
    const subprogram = position && this.program.functionAt(position);
    if (!subprogram || variable.value(DW_AT.location)) return variable;
    const copies = scopesWithin(subprogram, position).flatMap((scope) => [...scope.children()]);
    const isCopy = (each: Entry): boolean =>
      each.reference(DW_AT.abstract_origin)?.offset === variable.offset;
    return copies.findLast(isCopy) ?? variable;
  }

  private subprogram(): Entry {
    const { position } = this.frame;
    const entry = position && this.program.functionAt(position);
    if (!entry) throw new Unavailable(OPTIMISED_AWAY);
    return entry;
  }

  private nested<T>(compute: () => T): T {
    if (++this.used.depth > MAX_DEPTH) throw new FormatError('an expression needs itself');
    try {
      return compute();
    } finally {
      this.used.depth--;
    }
  }

  private constantOf(entry: Entry, size: number): Storage {
    const value = entry.value(DW_AT.const_value);
    const [text, address] = [entry.string(DW_AT.const_value), entry.address(DW_AT.const_value)];
    if (text !== undefined || value?.kind === 'block') {
      const stored =
        value?.kind === 'block'
          ? value.bytes.copy().bytes(value.bytes.remaining)
          : encodeLatin1(`${text}\0`);
      if (size > MAX_VALUE_SIZE) return DAMAGED;
      const bytes = new Uint8Array(size);
      bytes.set(stored.subarray(0, size));
      return { kind: 'constant', bytes };
    }
    const integer =
      address === undefined
        ? entry.integer(DW_AT.const_value)
        : BigInt(this.loadedAddress(entry.unit.tree.section, address));
    if (integer === undefined || size > MAX_INTEGER_SIZE) return DAMAGED;
    return { kind: 'constant', bytes: bytesOf(integer, size) };
  }
}

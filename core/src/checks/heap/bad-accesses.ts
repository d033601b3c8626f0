/** Turns an access that the shadow forbids into a finding. */
import { hex } from '../../abi/memory';
import { UBYTE, ULONG } from '../../abi/types';
import { type AccessFault, LOW_MEMORY_END } from '../../machine/address-space';
import { Cell } from '../../machine/checkpoint';
import { locate } from '../../os/kernel/loaded-modules';
import type { Os } from '../../os/kernel/os';
import { type Backtrace, identityOf } from '../backtraces';
import { Check, type CheckContext } from '../check';
import type { Evidence } from '../report/findings';
import { counted } from '../report/wording';
import { aboutBlock, type Block, describeBlock } from './blocks';
import { HeapMap } from './heap-map';
import { FREED_PATTERN, FRESH_PATTERN } from './mungwall';

const MAX_FIELD_OFFSET = 1024;

interface Violation extends Omit<Evidence, 'where'> {
  /** The block was lent by the system, and went back to it here. */
  readonly returnedAt?: Backtrace;
}

export class BadAccesses extends Check {
  private readonly heap = new HeapMap(this.context.os, this.context.mungwall);
  private readonly lastRun = new Cell<{ key: string; where: Backtrace } | null>(null);

  constructor(context: CheckContext) {
    super(context);
    const { os, findings, backtraces } = context;
    os.events.on('deallocatedTwice', ({ start, length: bytes }) => {
      const message = `Deallocate was given ${bytes} bytes at ${hex(start)} that are already free`;
      findings.report({ kind: 'double-free', message, bytes, where: backtraces.here() });
    });
  }

  judge(fault: AccessFault): void {
    const { os, run, findings, backtraces } = this.context;
    const isOver = run.ending.value && !this.context.commands.isAnyRunning;
    const violation = isOver ? null : judgeAccess(os, this.heap, fault);
    if (!violation) return;
    const evidence = { ...violation, where: this.firstOfRun(violation, backtraces.here()) };
    if (violation.kind === 'stack-overflow') run.end('crashed', evidence);
    else findings.report({ ...evidence, access: fault });
    if (violation.kind === 'use-after-free' && !fault.isWrite && fault.size === UBYTE.size)
      this.context.mungwall.endFreedString(fault.forbidden);
  }

  /**
   * A library function that is given a bad block, such as a closed FILE, touches it in many places.
   * So does a line that draws in a closed window, which reads the window and then its RastPort.
   * Returns the stack of the first such access from the same source line. In code that has no
   * lines, it is that of the first from the same call, or since the same return to the system.
   */
  private firstOfRun({ kind, address, returnedAt }: Violation, where: Backtrace): Backtrace {
    const { addresses, modules } = where;
    const own = addresses.findIndex((each) => locate(modules, each)?.line);
    if ((own === 0 && !returnedAt) || address === undefined) return where;
    const line = addresses.slice(own < 0 ? 1 : own);
    const key = returnedAt
      ? `${identityOf(returnedAt)} ${own < 0 ? '' : identityOf({ ...where, addresses: line })}`
      : `${kind} ${address} ${line.join()}`;
    if (this.lastRun.value?.key !== key) this.lastRun.value = { key, where };
    return this.lastRun.value.where;
  }
}

/** Returns null for an access that is unusual but correct. */
function judgeAccess(os: Os, heap: HeapMap, fault: AccessFault): Violation | null {
  const { address, size, isWrite, forbidden } = fault;
  const osFunction = os.rom.trapAt(os.cpu.instructionAddress)?.name.split('/').pop();
  const by = osFunction ? ` by ${osFunction}` : '';
  const access = `${isWrite ? 'Write' : 'Read'} of ${counted(size, 'byte')}${by}`;
  const illegal = (why: string): Violation => ({
    kind: 'illegal-access',
    message: `${access} at ${hex(address)}, ${why}`,
  });

  const region = os.memory.raw.regionAt(forbidden);
  if (forbidden < LOW_MEMORY_END) return illegal('probably through a null pointer');
  if (!region) return illegal(`where there is no memory${originOf(os, address)}`);
  if (region.kind === 'rom') return isWrite ? illegal('which is in ROM') : null;

  const block = heap.blockAt(forbidden);
  if (block === 'free list') return isWrite ? illegal('which is in the free list') : null;
  if (block === 'free memory') return illegal('which is not allocated');
  const offset = forbidden - block.address;
  const fate = block.lentAs ? ' that has gone back to the system' : ' that was freed';
  const about = (kind: Violation['kind'], where: string): Violation => ({
    kind,
    message: `${access} ${where} ${describeBlock(block)}${block.freedAt ? fate : ''}`,
    ...aboutBlock(block),
  });
  if (block.freedAt && block.allocator === 'CreatePool') {
    return { ...about('use-after-free', 'in'), message: `${access} in a pool that was deleted` };
  }
  if (block.freedAt) {
    const returnedAt = block.lentAs ? block.freedAt : undefined;
    return { ...about('use-after-free', `at offset ${offset} of`), returnedAt };
  }
  if (offset >= 0) return about('overrun', `at offset ${offset}, past the end of`);
  if (readsSizeLong(block, fault)) return null;
  if (overflowsStack(os, block)) {
    return {
      kind: 'stack-overflow',
      message: `The task ran past the end of its stack of ${block.size} bytes`,
      ...aboutBlock(block),
    };
  }
  return about('underrun', `at offset ${offset}, before the start of`);
}

/**
 * A pointer that holds a fill pattern, give or take a field's offset, shows where it was read from.
 */
function originOf({ memory }: Os, address: number): string {
  const isNear = (pattern: number): boolean =>
    [pattern, (pattern << 16) | (pattern >>> 16)].some(
      (pointer) => Math.abs(address - memory.raw.physical(pointer)) < MAX_FIELD_OFFSET,
    );
  if (isNear(FREED_PATTERN)) return '; the pointer seems to come from freed memory';
  return isNear(FRESH_PATTERN) ? '; the pointer seems never to have been set' : '';
}

/** C libraries read the long before an AllocVec block to find out how large the block is. */
function readsSizeLong(block: Block, { address, size, isWrite }: AccessFault): boolean {
  return block.hasSizeLong && !isWrite && size === ULONG.size && address === block.address - size;
}

function overflowsStack(os: Os, block: Block): boolean {
  const { tc_SPLower } = os.observed.ThisTask;
  const { sp } = os.cpu.registers;
  const isStack = tc_SPLower >= block.address && tc_SPLower < block.address + block.size;
  // If the program switched stacks by hand, only a stack pointer inside the wall proves an
  // overflow.
  return sp < block.address && sp >= block.extent.start - (isStack ? block.size : 0);
}

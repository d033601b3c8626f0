/** Checks that the servers, handlers and hooks that the system calls keep their registers. */
import type { Callback } from '../../abi/callbacks';
import { Node } from '../../abi/exec/lists';
import { Cell } from '../../machine/checkpoint';
import { isInRom } from '../../machine/configuration';
import type { GuestCalled } from '../../os/kernel/events';
import { Check, type CheckContext } from '../check';
import type { KeptMemory } from './kept-memory';
import {
  putBack,
  type SavedRegisters,
  saveRegisters,
  setOf,
  USUALLY_KEPT,
} from './saved-registers';

/** A callback that never returns stays in the list, so the list is begun afresh at this length. */
const MAX_OPEN_CALLS = 256;

/** The calls that have not returned form a list, with the latest first. */
interface OpenCall {
  /** This is the stack address of its return address. */
  readonly slot: number;
  readonly code: number;
  readonly noun: string;
  /** This is the set of registers that it must keep. */
  readonly kept: number;
  readonly node: number;
  readonly saved: SavedRegisters;
  readonly earlier: OpenCall | null;
  readonly length: number;
}

function without(list: OpenCall | null, call: OpenCall): OpenCall | null {
  return !list || list === call ? call.earlier : { ...list, earlier: without(list.earlier, call) };
}

/** RawDoFmt calls back for each character, so the set is worked out only once. */
const keptSets = new Map<Callback, number>();

function keptBy(callback: Callback): number {
  let kept = keptSets.get(callback);
  if (kept === undefined) keptSets.set(callback, (kept = USUALLY_KEPT & ~setOf(callback.scratch)));
  return kept;
}

export class CallbackRegisters extends Check {
  private readonly open = new Cell<OpenCall | null>(null);

  constructor(
    context: CheckContext,
    private readonly kept: KeptMemory,
  ) {
    super(context);
    context.os.events.on('guestCalled', (call) => this.called(call));
    context.os.events.on('guestReturned', (slot) => this.returned(slot));
  }

  private called({ address: code, callback, node }: GuestCalled): void {
    const { registers } = this.context.os.cpu;
    const slot = registers.sp;
    // An open call with the same slot has been abandoned.
    this.take(slot);
    if (!callback || isInRom(code)) return;
    const { value } = this.open;
    const earlier = value && value.length < MAX_OPEN_CALLS ? value : null;
    const length = (earlier?.length ?? 0) + 1;
    this.open.value = {
      slot,
      code,
      noun: callback.noun,
      kept: keptBy(callback),
      node,
      saved: saveRegisters(registers),
      earlier,
      length,
    };
  }

  private returned(slot: number): void {
    const call = this.take(slot);
    if (!call) return;
    const changed = putBack(this.context.os.cpu.registers, call.saved, call.kept);
    if (changed) this.report(call, changed);
  }

  private take(slot: number): OpenCall | null {
    let call = this.open.value;
    while (call && call.slot !== slot) call = call.earlier;
    if (call) this.open.value = without(this.open.value, call);
    return call;
  }

  private report({ code, noun, node }: OpenCall, changed: string): void {
    const { os, findings, backtraces } = this.context;
    const name = node ? os.names.at(new Node(os.memory.raw, node).ln_Name) : null;
    const inCode = backtraces.here(code);
    const entry = { ...inCode, addresses: [code] };
    // What an interrupt has interrupted has nothing to do with it.
    const where = node ? (this.kept.latestAt(node)?.where ?? entry) : backtraces.here();
    findings.report({
      kind: 'register-clobbered',
      message: `The ${noun}${name ? ` "${name}"` : ''} changed ${changed}, which it must keep`,
      where: where.addresses.length > 0 ? where : entry,
      related: [['its code', entry]],
    });
  }
}

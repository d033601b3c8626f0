/** Logs the free memory before and after each command, like the `__debug_mem` of AROS's shell. */
import { LocalVar, LV } from '../../abi/dos/arguments';
import { Process } from '../../abi/dos/process';
import { unlessCorrupt } from '../../abi/guest-error';
import { Cell, Table } from '../../machine/checkpoint';
import { sameName } from '../../os/dos/handlers/storage/storage';
import type { Os } from '../../os/kernel/os';
import { Check, type CheckContext } from '../check';
import { freeBytes } from '../resources/census';

const VARIABLE = '__debug_mem';

interface MemoryBeforeCommand {
  readonly name: string;
  readonly free: number;
  readonly asked: number;
}

function hasVariable(os: Os): boolean {
  const isIt = ({ lv_Node }: LocalVar): boolean =>
    lv_Node.ln_Type === LV.VAR && sameName(lv_Node.name, VARIABLE);
  const variables = os.observed.ThisTask.as(Process).pr_LocalVars;
  return Boolean(unlessCorrupt(() => variables.find(LocalVar, isIt)));
}

export class DebugMem extends Check {
  /** A change applies from the next command on. */
  readonly isOn = new Cell(false);
  /** This holds the running commands, by the address of their stacks. */
  private readonly running = new Table<number, MemoryBeforeCommand>();

  constructor(context: CheckContext) {
    super(context);
    const { os, mungwall, options } = context;
    this.isOn.value = options.debugMem ?? false;
    const log = (text: string): void => os.events.emit('debugOutput', { text: `${text}\n` });
    os.events.on('commandEntered', ({ segList, stack }) => {
      // A command whose task was removed never returned.
      this.running.delete(stack);
      if (!this.isOn.value && !hasVariable(os)) return;
      const name = os.state.modules.value.find((each) => each.segList === segList)?.name ?? '';
      const free = freeBytes(os, mungwall);
      this.running.set(stack, { name, free, asked: mungwall.usage.value.program });
      log(`Free memory before "${name}": ${free}`);
    });
    os.events.on('commandReturned', ({ stack }) => {
      const before = this.running.get(stack);
      if (!before) return;
      this.running.delete(stack);
      const free = freeBytes(os, mungwall);
      const asked = mungwall.usage.value.program - before.asked;
      log(
        `Free memory after "${before.name}": ${free}; ` +
          `difference ${before.free - free}, of which programs asked for ${asked}`,
      );
    });
  }
}

/** Tells whether the program is waiting for its user. */
import { SIGBREAKF } from '../../abi/dos/dos';
import { INTB } from '../../abi/exec/interrupts';
import { MsgPort, Task, TS } from '../../abi/exec/tasks';
import { unlessCorrupt } from '../../abi/guest-error';
import { listMembers } from '../../abi/list-walks';
import { TimeRequest } from '../../abi/timer';
import { REGISTER } from '../../cpu/registers';
import { windowsBeingRead } from '../../inspect/desktop/consoles';
import { openWindows } from '../../inspect/desktop/desktop';
import { TICKS_PER_SECOND } from '../../machine/clock';
import { INPUT_NAME, InputBase, inputBaseAddress } from '../../os/devices/input/base';
import { hasForeignHandler } from '../../os/devices/input/handlers';
import { TimerBase } from '../../os/devices/timer/time';
import type { TrapObserver } from '../../os/kernel/os';
import type { HostRoutine } from '../../os/kernel/rom/routine';
import type { System } from '../system';

const POLLING_CALLS: readonly string[] = ['GetMsg', 'GT_GetIMsg'];
/** A program that never sleeps counts as idle each time that it has polled in vain this often. */
const POLLS_PER_MOMENT = 16;
/** With fewer instructions than this between two polls, a program does nothing else. */
const TIGHT_LOOP = 2000;
/** A program that sleeps on a timer still waits for its user if it has polled within this time. */
const POLL_MEMORY = TICKS_PER_SECOND;

export class Attention implements TrapObserver {
  /** The machine has been paused, since the program polls and may never sleep. */
  isPolling = false;
  /** It does no work between its polls. */
  isSpinning = false;
  private lastPoll = -Infinity;
  private lastWrite = -Infinity;
  private polls = 0;
  private pollsSince = 0;

  constructor(private readonly system: System) {}

  /** Watching calls costs time, so it begins only with input.device's task. */
  watchPolls(): void {
    const { events, trapObservers } = this.system.os;
    events.on('systemTaskStarted', () => {
      if (this.hasBegun && !trapObservers.includes(this)) trapObservers.push(this);
    });
  }

  /** Nothing listens to a user before input.device's task has started. */
  get hasBegun(): boolean {
    return Boolean(this.input?.id_Task);
  }

  /** The program sleeps until a window has a message for it, or keeps asking for one. */
  get listensToWindow(): boolean {
    const { os, machine } = this.system;
    if (machine.clock.now - this.lastPoll < POLL_MEMORY) return true;
    if (windowsBeingRead(os).length > 0) return true;
    return openWindows(os).some(({ UserPort }) => {
      const task = UserPort?.mp_SigTask;
      return UserPort && task && sleepsFor(task, 1 << UserPort.mp_SigBit);
    });
  }

  /** A window is open, or a program has an input handler, as a commodity does for its hot key. */
  get takesInput(): boolean {
    const { input, system } = this;
    const hasHandler = input && unlessCorrupt(() => hasForeignHandler(system.os, input));
    return Boolean(hasHandler) || openWindows(system.os).length > 0;
  }

  /** Only input can change anything, since the only timer that runs is input.device's own. */
  get isStalled(): boolean {
    const { machine, wantsInput } = this.system;
    const tick = this.input?.id_Timer;
    if (!tick || !this.hasBegun || wantsInput || !machine.cpu.isIdle) return false;
    const { rows } = listMembers(TimeRequest, [tick.tr_node.io_Device.as(TimerBase).td_Requests]);
    return !machine.clock.hasAlarm(INTB.VERTB) && rows.every((request) => request.is(tick));
  }

  get waitsForUser(): boolean {
    const { os, checks } = this.system;
    if (this.listensToWindow || this.isStalled) return true;
    const main = new Task(os.memory.raw, checks.start.value?.task ?? 0);
    return sleepsFor(main, SIGBREAKF.CTRL_C) && openWindows(os).length > 0;
  }

  /** Starts to count polls afresh. */
  reset(): void {
    this.isPolling = this.isSpinning = false;
    this.polls = 0;
    this.pollsSince = this.system.position;
  }

  /** Forgets what belongs to a future that the machine has left. */
  forget(): void {
    this.lastPoll = this.lastWrite = -Infinity;
    this.reset();
  }

  before({ call }: HostRoutine): void {
    const { os, machine } = this.system;
    if (call?.name === 'BeginIO' && call.library === INPUT_NAME) this.lastWrite = machine.clock.now;
    if (!call || !POLLING_CALLS.includes(call.name)) return;
    // A program that has just written to input.device looks for its own events, and not for a user's.
    if (machine.clock.now - this.lastWrite < POLL_MEMORY) return;
    const { position } = this.system;
    const port = new MsgPort(os.memory.raw, os.cpu.registers.get(REGISTER.a0) >>> 0);
    if (!port.mp_MsgList.isEmpty || !openWindows(os).some(({ UserPort }) => port.is(UserPort)))
      return;
    this.lastPoll = machine.clock.now;
    if (++this.polls < POLLS_PER_MOMENT) return;
    this.isPolling = true;
    this.isSpinning = position - this.pollsSince < this.polls * TIGHT_LOOP;
    machine.pause();
  }

  after(): void {
    // Only the arguments of a call matter here.
  }

  private get input(): InputBase | null {
    const { os } = this.system;
    const address = inputBaseAddress(os).value;
    return address ? new InputBase(os.memory.raw, address) : null;
  }
}

function sleepsFor({ tc_State, tc_SigWait }: Task, signals: number): boolean {
  return tc_State === TS.WAIT && (tc_SigWait & signals) !== 0;
}

/** These commands start, list and signal shells, and wait. */
import { DOS_TICKS_PER_SECOND, MODE, RETURN, SIGBREAKF } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import type { Process } from '../../../../abi/dos/process';
import { readBString } from '../../../../abi/memory';
import { fromBptr, ULONG } from '../../../../abi/types';
import { Signal } from '../../../exec/tasks/signals';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { now } from '../../client/dates';
import { Delay } from '../../client/delay';
import { lastName } from '../../client/fs/path-strings';
import { Output } from '../../client/io/files';
import { FindCliProc, MaxCli } from '../../client/process/cli';
import { DosError } from '../../dos-error';
import { sameName } from '../../handlers/storage/storage';
import { type Arguments, builtin } from '../builtin';
import { call, type Steps } from '../coroutine';
import { checkBreak, close, open, printLines } from '../dos-calls';

const TICKS_PER_MINUTE = 60 * DOS_TICKS_PER_SECOND;
const TICKS_PER_DAY = 24 * 60 * TICKS_PER_MINUTE;
/** Wait looks for Ctrl-C this often. */
const WAIT_SLICE = 10;
/** AmigaDOS shows the size of the BCPL global vector, which is always this. */
const GLOBAL_VECTOR = 150;

export const Run = builtin('Run', 'COMMAND/F', function* ({ line }, shell) {
  if (!line) throw new DosError(ERROR.REQUIRED_ARG_MISSING);
  const isSilent = yield* call((os) => !Output(os)?.fh_Type);
  const files: number[] = [];
  let number: number;
  try {
    for (const name of ['NIL:', isSilent ? 'NIL:' : '*'])
      files.push(yield* open(name, MODE.OLDFILE));
    number = yield* shell.runInBackground(line, files[0] ?? 0, files[1] ?? 0);
  } catch (error) {
    for (const file of files) yield* close(file);
    throw error;
  }
  yield* printLines([`[CLI ${number}]`]);
  // The next line of a script may look for the command, so it gets time to start.
  yield* call((os) => Delay(os, 1));
});

function shellNumbered(os: Os, number: number): Process {
  const process = FindCliProc(os, number);
  if (!process) throw new DosError(ERROR.OBJECT_NOT_FOUND, `process ${number} does not exist`);
  return process;
}

export const Break = builtin('Break', 'PROCESS/A/N,ALL/S,C/S,D/S,E/S,F/S', function* (args) {
  const signals = (['C', 'D', 'E', 'F'] as const)
    .filter((key) => args.has(key) || args.has('ALL'))
    .reduce((sum, key) => sum | SIGBREAKF[`CTRL_${key}`], 0);
  yield* call((os) =>
    Signal(os, shellNumbered(os, args.number('PROCESS') ?? 0).pr_Task, signals || SIGBREAKF.CTRL_C),
  );
});

function commandOf({ pr_CLI: cli, memory }: Process): string {
  return cli ? readBString(memory, fromBptr(cli.cli_CommandName)) : '';
}

function statusOf(process: Process, args: Arguments): string {
  const { pr_TaskNum, pr_CLI, pr_Task } = process;
  const command = commandOf(process);
  const stack = String((pr_CLI?.cli_DefaultStack ?? 0) * ULONG.size).padStart(5);
  const task = ` stk ${stack}, gv ${GLOBAL_VECTOR}, pri ${String(pr_Task.tc_Node.ln_Pri).padStart(3)}`;
  const loaded = command ? ` Loaded as command: ${command}` : ' No command loaded';
  const details = args.has('FULL') ? task + loaded : args.has('TCB') ? task : loaded;
  return `Process ${String(pr_TaskNum).padStart(2)}:${details}`;
}

function statusLines(os: Os, args: Arguments): string[] {
  const [number, command] = [args.number('PROCESS'), args.text('COMMAND')];
  if (number !== undefined) return [statusOf(shellNumbered(os, number), args)];
  const all = Array.from({ length: MaxCli(os) }, (_, at) => FindCliProc(os, at + 1) ?? []).flat();
  if (command === undefined) return all.map((each) => statusOf(each, args));
  const runsIt = (each: Process): boolean =>
    [commandOf(each), lastName(commandOf(each))].some((name) => sameName(name, command));
  return all
    .filter(runsIt)
    .slice(0, 1)
    .map(({ pr_TaskNum }) => String(pr_TaskNum).padStart(2));
}

export const Status = builtin(
  'Status',
  'PROCESS/N,FULL/S,TCB/S,CLI=ALL/S,COM=COMMAND/K',
  function* (args) {
    const lines = yield* call((os) => statusLines(os, args));
    yield* printLines(lines);
    return lines.length > 0 ? RETURN.OK : RETURN.WARN;
  },
);

const sleep = procedure('WaitCommand', (ticks: number) => ({ ticks }))
  .while(
    (_, { ticks }) => ticks > 0,
    (loop) =>
      loop
        .do((os, { ticks }) => Delay(os, Math.min(ticks, WAIT_SLICE)))
        .set('ticks', (_, { ticks }) => ticks - WAIT_SLICE)
        .do(checkBreak),
  )
  .returns(() => undefined);

function* ticksUntil(time: string): Steps<number> {
  const [, hours, minutes] = /^([01]?\d|2[0-3]):([0-5]\d)$/.exec(time) ?? [];
  if (!hours) throw new DosError(ERROR.BAD_NUMBER, 'the time must be written as HH:MM');
  const wanted = (Number(hours) * 60 + Number(minutes)) * TICKS_PER_MINUTE;
  return (wanted - ((yield* call(now)) % TICKS_PER_DAY) + TICKS_PER_DAY) % TICKS_PER_DAY;
}

export const Wait = builtin('Wait', '/N,SEC=SECS/S,MIN=MINS/S,UNTIL/K', function* (args) {
  const until = args.text('UNTIL');
  const unit = args.has('MINS') ? TICKS_PER_MINUTE : DOS_TICKS_PER_SECOND;
  const ticks = until === undefined ? (args.number('') ?? 1) * unit : yield* ticksUntil(until);
  yield* call((os) => sleep(os, ticks));
});

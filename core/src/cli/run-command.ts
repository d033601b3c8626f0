/** Declares `execscope run`, and the options that the other commands share with it. */
import { type Command, Option } from 'commander';
import { FPU_MODELS } from '../cpu/fpu/instruction';
import { CPU_MODELS } from '../cpu/instruction';
import {
  collect,
  collectAllocator,
  collectNamedPath,
  collectVariable,
  parseDate,
  parseOnOff,
  parseSeconds,
  parseSize,
  wholeNumber,
} from './arguments';
import { type CommandHost, CommandRun, type RunFlags } from './command-run';
import { collectDisk, collectDrive } from './disks';
import { MAX_STATUS } from './exit-status';
import { systemOptions } from './system-options';

export function addRunCommand(parent: Command, host: CommandHost): void {
  runCommand(parent).action(async (program: string, args: string[], flags: RunFlags) => {
    const commandRun = new CommandRun({ program, args, flags }, host);
    const { system, report } = await commandRun.attempt(() =>
      commandRun.runAtTerminal(() => systemOptions(program, args, flags)),
    );
    await commandRun.writeResults(report, flags.saveDisks ? system : undefined);
  });
}

/** Declares `run` without its action. The debug adapter takes the same options. */
export function runCommand(parent: Command): Command {
  return programCommand(parent, 'run')
    .description('boot, run one program and report what it did wrong')
    .option('--save-disks', 'write the disks that the program changed back to their files');
}

/** Declares a command that takes a program, and the options of the machine that runs it. */
export function programCommand(parent: Command, name: string): Command {
  const command = parent
    .command(name)
    .argument('<program>', 'an executable, by its host path or its Amiga path')
    .argument('[args...]', 'its arguments; options after the program are its own')
    .option(
      '--workbench',
      'start it with a WBStartup message and its icon; each argument is a file',
    );
  return machineOptions(command);
}

export function machineOptions(command: Command): Command {
  return command
    .passThroughOptions()
    .option('--json <file>', 'also write the report as JSON')
    .option('--sarif <file>', 'also write the findings as SARIF 2.1.0')
    .addOption(new Option('--cpu <model>', 'the CPU').choices(CPU_MODELS).default('68020'))
    .addOption(
      new Option('--fpu <model>', 'the FPU (default: 68882, or none on a 68000)').choices(
        FPU_MODELS,
      ),
    )
    .option('--chip <size>', 'chip memory, such as 512K (default: 2M)', parseSize)
    .option('--fast <size>', 'fast memory, such as 64M (default: 32M, or 8M on a 68000)', parseSize)
    .option(
      '--screen <WxH[xD]>',
      "the Workbench screen's size and planes, such as 800x600x4 (default: 640x256x2)",
    )
    .option(
      '--stack <size>',
      "the program's stack; a larger $STACK: cookie wins (default: 64K)",
      parseSize,
    )
    .option('--volume <name=dir>', 'mount a folder; the current one is Work:', collectNamedPath)
    .option(
      '--assign <name=path>',
      'assign a name to an Amiga path or a folder; repeat it for several',
      collectNamedPath,
    )
    .option('--env <name=value>', 'set a variable in ENV:; may be repeated', collectVariable)
    .option('--disk <unit=file>', 'insert an image in DF0 to DF3, DH0 or CD0', collectDisk)
    .option('--write-protect <unit>', 'make that disk refuse writes', collectDrive)
    .option(
      '--mountlist <file>',
      'mount its entries, or one DOSDrivers file; may be repeated',
      collect,
    )
    .option('--kicklayout <file>', 'add, drop or reorder resident modules')
    .option('--events <file>', 'click, type and pick from menus, a step on each line')
    .option('--screenshot <file>', 'write a PNG of the screen when the program first waits')
    .option('--snoop <file>', 'write each call of an OS function to a file, or with - to stderr')
    .option('--max-instructions <n>', 'stop a runaway program', wholeNumber(1, Infinity))
    .option('--timeout <seconds>', 'stop after this much time on the host', parseSeconds)
    .option('--date <iso|now>', 'the clock at boot (default: 2000-01-01T12:00)', parseDate)
    .option('--source <dir>', 'also look here for source files; may be repeated', collect)
    .option('--suppressions <file>', 'silence the findings that it lists; may be repeated', collect)
    .option(
      '--uninitialised <on|off>',
      'track which bits were never written (default: on)',
      parseOnOff,
    )
    .option(
      '--allocator <function>',
      'also follow a function such as "my_alloc(size)"; may be repeated',
      collectAllocator,
    )
    .option('--expunge', 'expunge unused libraries at the end, to find what they lose')
    .option('--debug-mem', 'log the free memory before and after every command')
    .option('--scan-walls', 'scan the walls of all blocks at every task switch')
    .option(
      '--error-exitcode <n>',
      'exit with this status when there are findings',
      wholeNumber(0, MAX_STATUS),
    );
}

/**
 * Lists the code that the debugger can show and set breakpoints in, whether or not it is loaded
 * now.
 */
import type { Executable } from '../../formats/executable';
import { type KnownModule, moduleInFile, moduleInMemory } from '../../inspect/debug/modules';
import { modulesNamed } from '../../inspect/debug/location-specs';
import { lastName } from '../../os/dos/client/fs/path-strings';
import type { Command } from '../../os/dos/state';
import { MODULE_FILES } from '../../os/kernel/loaded-modules';
import type { Session } from '../session';
import type { System } from '../system';

const MAX_REMEMBERED = 32;

export class KnownModules {
  /** This holds, by name, the file of each module that was loaded while this program was open. */
  private readonly remembered = new Map<string, Executable>();
  private rememberedFor: string | undefined;
  private readonly followed = new WeakSet<System>();

  constructor(private readonly session: Session) {}

  /** Loaded modules come first. A file counts only while no module of its name is loaded. */
  get all(): KnownModule[] {
    this.follow();
    const modules = this.session.system.os.state.modules.value.map(moduleInMemory);
    const { program } = this;
    const own = program?.executable ? [[lastName(program.name), program.executable] as const] : [];
    for (const [name, file] of [...own, ...this.remembered])
      if (modulesNamed(modules, name).length === 0) modules.push(moduleInFile(name, file));
    return modules;
  }

  /** Picks the modules of the last command and of the open program, which are usually the same. */
  programsAmong(all: readonly KnownModule[]): KnownModule[] {
    const commands = [this.session.system.command, this.program];
    return [
      ...new Set(commands.flatMap((each) => (each ? modulesNamed(all, lastName(each.name)) : []))),
    ];
  }

  /** Starts to remember each module that the session's current system loads. */
  follow(): void {
    const { system } = this.session;
    const name = this.program?.name;
    if (name !== this.rememberedFor) this.remembered.clear();
    this.rememberedFor = name;
    if (this.followed.has(system)) return;
    this.followed.add(system);
    this.remember(system);
    system.os.events.on('codeLoaded', () => this.remember(system));
  }

  private get program(): Command | null {
    return this.session.project.program;
  }

  private remember({ os }: System): void {
    const { remembered } = this;
    for (const module of os.state.modules.value.slice(-MAX_REMEMBERED)) {
      const file = MODULE_FILES.get(module);
      remembered.delete(module.name);
      if (file) remembered.set(module.name, file);
    }
    for (const name of [...remembered.keys()].slice(0, -MAX_REMEMBERED)) remembered.delete(name);
  }
}

/** Builds the ROM image: routines, then each module's Resident tag, tables and traps. */
import {
  AutoInit,
  LIB_VECTSIZE,
  Library,
  Resident,
  RTC_MATCHWORD,
  RTF,
} from '../../../abi/exec/libraries';
import type { Vector } from '../../../abi/vectors/vector';
import { REGISTER } from '../../../cpu/registers';
import { ROM_SIZE, ROM_START } from '../../../machine/configuration';
import { proceed } from '../calls/continuation';
import { type LibraryFunction, libraryRoutine, unimplemented } from '../calls/library-call';
import { ImageWriter } from './image-writer';
import type { RomModule } from './module';
import { allRoutines, type HostRoutine, type Routine } from './routine';

/** Any line-A word would do: a trap is known by its address. */
const TRAP_OPCODE = 0xa000;
const END_OF_VECTORS = -1;

export class Rom {
  readonly image: Uint8Array;
  private readonly writer = new ImageWriter(ROM_START, ROM_SIZE);
  private readonly traps = new Map<number, HostRoutine>();
  private readonly trapsByWord: (HostRoutine | undefined)[];
  private readonly addresses = new Map<Routine, number>();
  private readonly vectorTables = new Map<string, number>();
  private readonly vectors = new Map<string, Vector>();

  constructor(readonly modules: readonly RomModule[]) {
    for (const routine of allRoutines()) this.place(routine);
    for (const module of modules) this.placeModule(module);
    this.image = this.writer.bytes;
    this.trapsByWord = new Array<undefined>(this.image.length / 2).fill(undefined);
    for (const [address, trap] of this.traps) this.trapsByWord[(address - ROM_START) / 2] = trap;
  }

  addressOf(routine: Routine): number {
    const address = this.addresses.get(routine);
    if (address === undefined) throw new Error(`${routine.name} is not in the ROM`);
    return address;
  }

  trapAt(address: number): HostRoutine | undefined {
    return address & 1 ? undefined : this.trapsByWord[(address - ROM_START) >>> 1];
  }

  get trapsByAddress(): ReadonlyMap<number, HostRoutine> {
    return this.traps;
  }

  /** Returns a module's function table, in the form that MakeFunctions takes. */
  vectorTableOf(name: string): number {
    return this.vectorTables.get(name) ?? 0;
  }

  /** Finds the declaration of a library function by its name. */
  vectorNamed(name: string): Vector | undefined {
    return this.vectors.get(name);
  }

  /** Places a routine once, after the routines that it refers to. */
  private place(routine: Routine): number {
    const placed = this.addresses.get(routine);
    if (placed !== undefined) return placed;
    const code =
      'lines' in routine ? routine.lines.flatMap(([, ...parts]) => parts) : [TRAP_OPCODE];
    for (const part of code) if (typeof part !== 'number') this.place(part);
    const address = this.writer.here;
    for (const part of code) {
      if (typeof part === 'number') this.writer.word(part);
      else this.writer.long(this.addressOf(part));
    }
    if ('run' in routine) this.traps.set(address, routine);
    this.addresses.set(routine, address);
    return address;
  }

  private placeModule(module: RomModule): void {
    const { writer } = this;
    const tag = writer.struct(Resident);
    tag.rt_MatchWord = RTC_MATCHWORD;
    tag.rt_MatchTag = tag.address;
    tag.rt_Flags = module.flags;
    tag.rt_Version = module.version;
    tag.rt_Type = module.type;
    tag.rt_Pri = module.priority;
    tag.rt_Name = writer.string(module.name);
    tag.rt_IdString = writer.string(`${module.name} ${module.version}.0 (Execscope)\r\n`);
    tag.rt_Init = this.placeInit(module);
    if (module.library) this.placeVectors(module.name, module.library.functions);
    if (module.flags & RTF.AUTOINIT) {
      const table = writer.struct(AutoInit);
      table.dataSize = module.library?.baseSize ?? Library.size;
      table.vectors = this.vectorTableOf(module.name);
      table.initFunction = tag.rt_Init;
      tag.rt_Init = table.address;
    }
    tag.rt_EndSkip = writer.here;
  }

  private placeInit({ name, init }: RomModule): number {
    if (!init) return 0;
    return this.place({
      name: `${name}/Init`,
      run: (os) =>
        proceed(os, init(os, new Library(os.memory, os.cpu.registers.get(REGISTER.d0) >>> 0))),
    });
  }

  private placeVectors(name: string, functions: readonly LibraryFunction[]): void {
    for (const each of functions) this.vectors.set(each.name, each.vector);
    const byOffset = new Map(functions.map((each) => [each.vector.offset, each]));
    const last = Math.min(...byOffset.keys());
    const targets: number[] = [];
    for (let offset = -LIB_VECTSIZE; offset >= last; offset -= LIB_VECTSIZE) {
      const known = byOffset.get(offset);
      const unnamed = `${name}/private function ${offset}`;
      targets.push(this.place(known ? libraryRoutine(name, known) : unimplemented(unnamed)));
    }
    this.vectorTables.set(name, this.writer.here);
    for (const target of [...targets, END_OF_VECTORS]) this.writer.long(target);
  }
}

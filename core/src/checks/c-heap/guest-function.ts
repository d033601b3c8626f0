/** A heap function in a loaded module, with access to the arguments of a call that begins. */
import { ULONG } from '../../abi/types';
import { A0, REGISTER } from '../../cpu/registers';
import { withoutSize } from '../../debuginfo/names';
import type { LoadedModule } from '../../os/kernel/loaded-modules';
import type { Os } from '../../os/kernel/os';
import type { HeapFunction, Meaning, Parameter } from './functions';
import { type LiveInputs, liveInputsOf, SCRATCH_REGISTERS } from './live-inputs';

type Place = { readonly register: number } | { readonly stackOffset: number };

/** Numbers go in data registers and pointers in address registers, as long as there are any. */
function registerPlaces(parameters: readonly Parameter[], read: readonly number[]): Place[] {
  const unread = SCRATCH_REGISTERS.filter((register) => !read.includes(register));
  const named = parameters.map(({ register }) => register);
  const pools = [read, unread].map((pool) => pool.filter((each) => !named.includes(each)));
  return parameters.map(({ meaning, register }) => {
    if (register !== undefined) return { register };
    const isPointer = meaning === 'block' || meaning === '_';
    const pool = pools.find((each) => each.length > 0) ?? [];
    const index = pool.findIndex((each) => each >= A0 === isPointer);
    return { register: pool.splice(Math.max(index, 0), 1)[0] ?? REGISTER.d0 };
  });
}

function stackPlaces(parameters: readonly Parameter[]): Place[] {
  let stackOffset = 0;
  return parameters.map(({ register }) =>
    register === undefined ? { stackOffset: (stackOffset += ULONG.size) } : { register },
  );
}

export class GuestFunction {
  private liveInputs?: LiveInputs;
  private places?: readonly Place[];

  /** `siblings` lists all the heap functions of the module. */
  constructor(
    private readonly os: Os,
    readonly declared: HeapFunction,
    readonly module: LoadedModule,
    readonly address: number,
    private readonly symbol: string,
    readonly siblings: readonly GuestFunction[],
  ) {}

  /** This is true of the empty `free` of an allocator that never reuses memory. */
  get ignoresArguments(): boolean {
    const { usesStack, isComplete } = this.inputs;
    const isNamed = this.declared.parameters.some(({ register }) => register !== undefined);
    return isComplete && !usesStack && !isNamed && this.registersRead.length === 0;
  }

  /** Returns undefined if the function has no such parameter. */
  argument(meaning: Meaning): number | undefined {
    const { cpu, memory } = this.os;
    const place = this.placeOf(meaning);
    if (!place) return undefined;
    return 'register' in place
      ? cpu.registers.get(place.register) >>> 0
      : memory.raw.read32(cpu.registers.sp + place.stackOffset);
  }

  replaceArgument(meaning: Meaning, value: number): void {
    const { cpu, memory } = this.os;
    const place = this.placeOf(meaning);
    if (!place || this.ignoresArguments) return;
    if ('register' in place) cpu.registers.set(place.register, value);
    else memory.raw.write32(cpu.registers.sp + place.stackOffset, value);
  }

  private get inputs(): LiveInputs {
    return (this.liveInputs ??= liveInputsOf(this.os.memory.raw, this.address));
  }

  private get registersRead(): number[] {
    return SCRATCH_REGISTERS.filter((register) => this.inputs.registers.has(register));
  }

  private get takesRegisters(): boolean {
    if (this.inputs.usesStack) return false;
    // SAS/C marks the entry for register arguments in this way.
    if (this.symbol.startsWith('@') || this.registersRead.length > 0) return true;
    // Code that does not tell is taken to be like the module's `malloc`.
    const model = this.siblings.find(({ declared }) => declared.role === 'allocate');
    return model !== undefined && model !== this && !model.symbol.startsWith('@')
      ? model.takesRegisters
      : false;
  }

  private placeOf(wanted: Meaning): Place | undefined {
    const { parameters } = this.declared;
    this.places ??= this.takesRegisters
      ? registerPlaces(parameters, this.registersRead)
      : stackPlaces(parameters);
    return this.places[parameters.findIndex(({ meaning }) => meaning === wanted)];
  }
}

/** A compiler for Linux returns a pointer in A0 as well, and its callers may look at either. */
export function replaceResult({ cpu: { registers } }: Os, value: number): void {
  if (registers.get(REGISTER.a0) === registers.get(REGISTER.d0)) registers.set(REGISTER.a0, value);
  registers.set(REGISTER.d0, value);
  registers.test(value);
}

/** Returns from the function that is being entered, without running it. */
export function skipCall(os: Os, result: number): void {
  const { registers } = os.cpu;
  for (const register of [REGISTER.d0, REGISTER.a0]) registers.set(register, result);
  registers.test(result);
  os.cpu.skipFunction();
}

/** Finds the functions in a module. Of two names for one address, the one declared first counts. */
export function findFunctions(
  os: Os,
  module: LoadedModule,
  declarations: readonly HeapFunction[],
): GuestFunction[] {
  const found: GuestFunction[] = [];
  const { sections } = module.symbolFile;
  const wanted = new Set(declarations.flatMap(({ symbol }) => spellingsOf(symbol)));
  const symbols = sections.flatMap((section, segment) =>
    section.symbols
      .filter(({ name }) => wanted.has(withoutSize(name)))
      .map(({ name, offset }) => ({
        name: withoutSize(name),
        address: (module.segments[segment]?.address ?? 0) + offset,
      })),
  );
  for (const declared of symbols.length > 0 ? declarations : []) {
    for (const { name, address } of symbols) {
      const isTaken = found.some((each) => each.address === address);
      if (!isTaken && spellingsOf(declared.symbol).includes(name))
        found.push(new GuestFunction(os, declared, module, address, name, found));
    }
  }
  return found;
}

function spellingsOf(name: string): string[] {
  return [name, `_${name}`, `@${name}`];
}

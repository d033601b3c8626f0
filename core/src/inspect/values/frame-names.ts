/** Looks up the names of an expression, from the innermost scope of a frame outwards. */
import { ExecBase } from '../../abi/exec/execbase';
import { Task } from '../../abi/exec/tasks';
import { constantNamed } from '../../abi/vectors/spelling';
import type { Vector } from '../../abi/vectors/vector';
import { REGISTER, registerName } from '../../debuginfo/frame';
import { matchesPath } from '../../debuginfo/names';
import { type Type, underlying } from '../../debuginfo/types';
import type { Variable } from '../../debuginfo/variables';
import type { SegmentOffset } from '../../formats/executable';
import { modulesNamed } from '../debug/location-specs';
import { addressOf, bytesToNextSymbol, type KnownModule } from '../debug/modules';
import type { Inspected } from '../inspected';
import { CODE, COMMON_TYPEDEFS, INT, LONG, pointerTo, UNSIGNED_SHORT } from './c-types';
import type { Names } from './expression/evaluate';
import { osStruct, typeOfField, typeOfLayout } from './os-types';
import { findMember, memberValue } from './parts';
import { follow } from './pointees';
import { registerNamed, registerPlace, statusOf, typeOfRegister } from './registers';
import { calculated, wrapped } from './scalars';
import type { SourceFrame, Stacks } from './stacks';
import { type Place, slice, type Value, valueAt } from './value';
import { valueOfGlobal, valueOfVariable, visibleVariables } from './variables';

function firstOf<T, Result>(
  items: readonly T[],
  find: (item: T) => Result | undefined,
): Result | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}

export class FrameNames implements Names {
  readonly system: Inspected;
  /** The frame's own module comes first, and then the one that was loaded last. */
  private readonly modules: readonly KnownModule[];

  /** At the entry of an OS function, `vector` gives its arguments their names. */
  constructor(
    readonly stacks: Stacks,
    readonly frame: SourceFrame,
    private readonly vector?: Vector,
  ) {
    this.system = stacks.system;
    const own = frame.location?.module;
    const others = stacks.modules.filter(({ loaded }) => loaded !== own?.loaded).toReversed();
    this.modules = own ? [own, ...others] : others;
  }

  findValue(name: string, scope?: string): Value | undefined {
    if (scope === '') return this.global(name) ?? this.symbol(name, this.modules);
    if (scope !== undefined) return this.qualified(scope, name);
    return (
      this.argument(name) ??
      this.local(this.frame, name) ??
      this.memberOfThis(name) ??
      this.global(name) ??
      this.symbol(name, this.modules) ??
      this.predefined(name)
    );
  }

  /** The innermost frame has the task's registers, even while the task is in the ROM. */
  findRegister(name: string): Value | undefined {
    const { system, frame } = this;
    const { pc, sr } = statusOf(system, frame.task);
    const register = registerNamed(name);
    if (register !== undefined)
      return { type: typeOfRegister(register), place: this.placeOfRegister(register) };
    switch (name.toLowerCase()) {
      case 'pc':
        return calculated(pointerTo(CODE), BigInt(frame.isInnermost ? pc : frame.address));
      case 'sr':
        return calculated(UNSIGNED_SHORT, BigInt(sr));
      case 'task':
        return calculated(pointerTo(typeOfLayout(Task)), BigInt(frame.task));
      default:
        return undefined;
    }
  }

  findType(name: string): Type | undefined {
    const declared = firstOf(this.modules, (module) =>
      module.debugInfo.variables.findType(name, this.near(module)),
    );
    return declared ?? COMMON_TYPEDEFS.get(name) ?? osStruct(name.replace(/^struct /, ''));
  }

  isType(name: string): boolean {
    return !this.findValue(name) && !!this.findType(name);
  }

  private near(module: KnownModule): SegmentOffset | undefined {
    const { location } = this.frame;
    return location?.module === module
      ? { segment: location.hunk, offset: location.offset }
      : undefined;
  }

  private placeOfRegister(register: number): Place {
    const { system, frame } = this;
    const found = frame.isInnermost ? undefined : frame.frame.register(register);
    if (frame.isInnermost || found?.home === 'register')
      return registerPlace(system, frame.task, register);
    if (!found)
      return { kind: 'absent', reason: `${registerName(register)} is not known in this frame` };
    if (found.home === 'computed') return { kind: 'bytes', bytes: found.bytes };
    return { kind: 'memory', address: found.home.address, savedRegister: register };
  }

  private argument(name: string): Value | undefined {
    const parameters = this.vector?.parameters ?? [];
    const parameter =
      parameters.find((each) => each.name === name) ??
      parameters.find((each) => name === 'size' && /size$/i.test(each.name));
    if (!parameter || parameter.register >= REGISTER.FP0) return undefined;
    const { type, register } = parameter;
    const size = Math.min(type.size, LONG.size);
    const place = slice(this.placeOfRegister(register), LONG.size - size, size);
    return { type: typeOfField(type, name), place };
  }

  private local(frame: SourceFrame, name: string): Value | undefined {
    const variable = visibleVariables(frame).find((each) => each.name === name);
    return variable && valueOfVariable(this.system, frame, variable);
  }

  private memberOfThis(name: string): Value | undefined {
    const self = this.local(this.frame, 'this');
    const type = self && underlying(self.type);
    const member = type?.kind === 'pointer' ? findMember(type.target, name) : undefined;
    if (!self || !member) return undefined;
    const object = follow(this.system, self)?.value;
    const place = { kind: 'absent', reason: 'this has no value here' } as const;
    return object ? memberValue(object, member) : { type: member.type, place };
  }

  private global(name: string, modules = this.modules): Value | undefined {
    return firstOf(modules, (module) => {
      const { variables } = module.debugInfo;
      const variable = variables.findGlobal(name, this.near(module));
      if (variable) return valueOfGlobal(this.system, module, variable);
      const { type, value = 0n } = variables.findEnumerator(name, this.near(module)) ?? {};
      if (!type) return undefined;
      // An enumerator is an int, even where its enum is unsigned.
      const isInt = wrapped(value, INT.size * 8, true) === value && type.size <= INT.size;
      return calculated(isInt ? { ...type, size: INT.size, isSigned: true } : type, value);
    });
  }

  /** A symbol is taken to reach up to the next, and has no type unless it is code. */
  private symbol(name: string, modules: readonly KnownModule[]): Value | undefined {
    return firstOf(modules, (module) => {
      const [found] = module.debugInfo.findSymbol(name);
      if (!found) return undefined;
      const location = { module, hunk: found.segment, offset: found.offset };
      const isCode = (module.file?.sections[found.segment]?.kind ?? 'code') === 'code';
      const known = name === 'SysBase' ? pointerTo(typeOfLayout(ExecBase)) : undefined;
      const type: Type = known ?? { kind: 'unknown', size: bytesToNextSymbol(location) };
      const address = addressOf(location);
      const place = { kind: 'absent', reason: `${module.name} is not loaded` } as const;
      const typed = isCode && module.debugInfo.lineAt(found.segment, found.offset) ? CODE : type;
      return address === undefined ? { type: typed, place } : valueAt(typed, address);
    });
  }

  /** These names mean something in every program that does not use them otherwise. */
  private predefined(name: string): Value | undefined {
    if (name === 'SysBase')
      return calculated(pointerTo(typeOfLayout(ExecBase)), BigInt(this.system.os.observed.address));
    if (registerNamed(name) !== undefined || name === 'pc') return this.findRegister(name);
    const constant = name === 'TRUE' ? 1 : /^[A-Z]/.test(name) ? constantNamed(name) : undefined;
    return constant === undefined ? undefined : calculated(LONG, BigInt(constant));
  }

  /** The scope may be a function on the stack, a source file, a module or a C++ namespace. */
  private qualified(scope: string, name: string): Value | undefined {
    const frames = this.stacks.framesOf(this.frame.task);
    const named = modulesNamed(this.modules, scope);
    return (
      firstOf(frames, (frame) => (isIn(frame, scope) ? this.local(frame, name) : undefined)) ??
      firstOf(this.modules, (module) => {
        const variable = ofFile(module, scope, name) ?? ofFunction(module, scope, name);
        return variable && valueOfGlobal(this.system, module, variable);
      }) ??
      this.global(`${scope}::${name}`) ??
      this.global(name, named) ??
      this.symbol(name, named)
    );
  }
}

function isIn({ name }: SourceFrame, functionName: string): boolean {
  return name === functionName || name === `_${functionName}`;
}

function ofFile({ debugInfo }: KnownModule, file: string, name: string): Variable | undefined {
  const { variables } = debugInfo;
  const [start] = debugInfo.findLine(file, 1);
  const isIt = (variable: Variable): boolean => variable.name === name;
  const code = start && variables.findGlobal(name, start);
  return (
    (start && variables.globals(start).find(isIt)) ??
    [...(code ? [code] : []), ...variables.globals()].find(
      (variable) => isIt(variable) && matchesPath(variable.declaredAt?.file ?? '', file),
    )
  );
}

/** Finds a static variable of a function that need not be running. */
function ofFunction({ debugInfo }: KnownModule, owner: string, name: string): Variable | undefined {
  const scopes = debugInfo.findName(owner).flatMap((start) => debugInfo.variables.scopesAt(start));
  return scopes
    .flatMap((scope) => visibleVariables({ scope }))
    .find((variable) => variable.name === name && variable.kind === 'static');
}

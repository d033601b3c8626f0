/** Finds the typed pointers that can be reached from a program's variables. */
import { isStruct, type Type } from '../../../debuginfo/types';
import type { Inspected } from '../../inspected';
import { completed } from '../os-types';
import { elementValue, endsOpenly, memberValue, namedMembersOf, sizeOfType } from '../parts';
import { addressIn } from '../pointees';
import type { SourceFrame } from '../stacks';
import { type Value, valueAt } from '../value';
import { valueOfGlobal } from '../variables';
import type { KnownModule } from '../../debug/modules';
import { type NamedPointer, targetOf } from './designators';
import { trustedLocalsOf } from './trust';

const MAX_NESTING = 8;
const MAX_ELEMENTS = 1000;

/** A search starts from variables, and goes on from the targets of the pointers in them. */
export interface Root {
  readonly expression: string;
  readonly value: Value;
}

export function rootsInFrame(system: Inspected, frame: SourceFrame): Root[] {
  return trustedLocalsOf(system, frame).map(({ name, value }) => ({ expression: name, value }));
}

export function rootsInModule(system: Inspected, module: KnownModule): Root[] {
  return module.debugInfo.variables.globals().map((variable) => ({
    expression: variable.name,
    value: valueOfGlobal(system, module, variable),
  }));
}

export function mayHavePointers(type: Type): boolean {
  return !['base', 'enum', 'union', 'unknown'].includes(completed(type).kind);
}

export class PointerSearch {
  private readonly followed = new Map<number, Set<Type>>();

  /** The search ends when it has looked at `budget` values. */
  constructor(
    private readonly system: Inspected,
    private budget: number,
  ) {}

  /** Yields the pointers in the roots, then those that are one pointer further away, and so on. */
  *levels(roots: readonly Root[], maxLevels = Infinity): Generator<NamedPointer[]> {
    for (let level = 0; level < maxLevels && roots.length > 0; level++) {
      const pointers = roots.flatMap((root) => this.pointersIn(root, 0));
      yield pointers;
      roots = pointers.flatMap((pointer) => this.targetOf(pointer) ?? []);
    }
  }

  /** Nothing says which member of a union is in use, so none of them counts. */
  private pointersIn({ expression, value }: Root, depth: number): NamedPointer[] {
    if (depth > MAX_NESTING || !mayHavePointers(value.type) || this.budget-- <= 0) return [];
    const type = completed(value.type);
    const inPart = (suffix: string, part: Value): NamedPointer[] =>
      this.pointersIn({ expression: extended(expression, suffix), value: part }, depth + 1);
    if (type.kind === 'pointer') {
      const address = addressIn(this.system, value);
      return address ? [{ expression, type: value.type, address }] : [];
    }
    if (type.kind === 'array') {
      const length = mayHavePointers(type.element) ? Math.min(type.count ?? 0, MAX_ELEMENTS) : 0;
      return Array.from({ length }, (_, index) =>
        inPart(`[${index}]`, elementValue(value, type, index)),
      ).flat();
    }
    const members = isStruct(type) ? namedMembersOf(type) : [];
    return members
      .filter((member) => !members.some((each) => each !== member && each.offset === member.offset))
      .flatMap((member) => inPart(`.${member.name ?? ''}`, memberValue(value, member)));
  }

  /** A block that has room for a whole number of targets is taken for an array of them. */
  private targetOf(pointer: NamedPointer): Root | undefined {
    const { expression, address } = pointer;
    const element = targetOf(pointer);
    const known = this.followed.get(address) ?? new Set();
    if (!element || !mayHavePointers(element) || known.has(completed(element))) return undefined;
    this.followed.set(address, known.add(completed(element)));
    const count =
      (this.system.checks.mungwall.live.get(address)?.size ?? 0) / (sizeOfType(element) ?? 1);
    const isArray = count > 1 && Number.isInteger(count) && !endsOpenly(element);
    return isArray
      ? {
          expression: extended(expression, ''),
          value: valueAt({ kind: 'array', element, count }, address),
        }
      : { expression: `*${expression}`, value: valueAt(element, address) };
  }
}

/** Puts `.name` or `[index]` after an expression, which may begin with `*`. */
function extended(expression: string, suffix: string): string {
  if (!expression.startsWith('*')) return expression + suffix;
  return suffix.startsWith('.')
    ? extended(expression.slice(1), `->${suffix.slice(1)}`)
    : `(${expression})${suffix}`;
}

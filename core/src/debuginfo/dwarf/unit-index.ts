/** Lists what one unit declares outside its functions, and which function has which code. */
import type { SegmentOffset } from '../../formats/executable';
import { unlessDamaged } from '../../formats/format-error';
import { lazy } from '../lazy';
import type { Namespace } from '../variables';
import { DW_AT, DW_LANG_CPLUSPLUS, DW_TAG } from './constants';
import type { Entry, Unit } from './entries';
import { codeRangesOf, covers } from './ranges';
import type { CodeRange } from './sections';
import { STRUCT_KINDS } from './types';
import { sourceNameOf } from './vbcc';

const MAX_NESTING = 16;

export function namespaceOf({ tag }: Entry): Namespace | undefined {
  if (tag === DW_TAG.variable || tag === DW_TAG.subprogram) return 'variable';
  if (tag === DW_TAG.typedef || tag === DW_TAG.base_type) return 'type';
  return STRUCT_KINDS.has(tag) || tag === DW_TAG.enumeration_type ? 'tag' : undefined;
}

/** The names in one scope. An enumerator leads to the entry of its type. */
export class NameTable {
  /** These are the variables, and not the functions, in the order of the file. */
  readonly variables: Entry[] = [];
  private readonly entries = new Map<string, Entry[]>();
  /** For each entry inside a C++ namespace or class, by its offset, this has the names around it. */
  private readonly prefixes = new Map<number, string>();

  /** A damaged scope gives the names before the damage. */
  constructor(
    scope: Entry,
    private readonly isCplusplus: boolean,
  ) {
    unlessDamaged(() => this.addChildren(scope, '', 0));
  }

  find(namespace: Namespace, name: string): readonly Entry[] {
    return this.entries.get(`${namespace} ${name}`) ?? [];
  }

  prefixOf({ offset }: Entry): string {
    return this.prefixes.get(offset) ?? '';
  }

  private addChildren(scope: Entry, prefix: string, depth: number): void {
    for (const entry of scope.children()) {
      const [namespace, { tag }] = [namespaceOf(entry), entry];
      if (prefix) this.prefixes.set(entry.offset, prefix);
      if (!namespace && tag !== DW_TAG.namespace) continue;
      // A definition outside its class or namespace follows the declaration inside.
      const origin = this.isCplusplus ? entry.withOrigins().at(-1) : undefined;
      const around = origin?.unit === entry.unit ? this.prefixOf(origin) : prefix;
      const name = sourceNameOf(entry);
      const inner = name === undefined ? prefix : `${around}${name}::`;
      if (namespace && name !== undefined) this.add(namespace, around + name, entry);
      if (tag === DW_TAG.variable) this.variables.push(entry);
      if (tag === DW_TAG.enumeration_type) this.addEnumerators(entry, prefix, inner);
      const hasNames = tag === DW_TAG.namespace || (this.isCplusplus && STRUCT_KINDS.has(tag));
      if (hasNames && depth < MAX_NESTING) this.addChildren(entry, inner, depth + 1);
    }
  }

  private addEnumerators(type: Entry, outer: string, inner: string): void {
    const prefixes = new Set(type.flag(DW_AT.enum_class) ? [] : [outer]);
    if (this.isCplusplus) prefixes.add(inner);
    for (const { name } of type.children())
      for (const prefix of prefixes) if (name) this.add('enumerator', prefix + name, type);
  }

  private add(namespace: Namespace, name: string, entry: Entry): void {
    const key = `${namespace} ${name}`;
    const known = this.entries.get(key);
    if (known) known.push(entry);
    else this.entries.set(key, [entry]);
  }
}

interface FunctionCode {
  readonly entry: Entry;
  readonly ranges: readonly CodeRange[];
}

/** Each part of this is built when it is first needed. */
export class UnitIndex {
  readonly names = lazy(() => new NameTable(this.unit.root, this.isCplusplus));
  private readonly ranges = lazy(() => unlessDamaged(() => codeRangesOf(this.unit.root)) ?? []);
  /** A function may lie in a namespace, a class or another function, so this walks every entry. */
  private readonly functions = lazy(() => {
    const found: FunctionCode[] = [];
    unlessDamaged(() => {
      for (const [entry] of this.unit.root.descendants()) {
        const ranges = entry.tag === DW_TAG.subprogram ? codeRangesOf(entry) : [];
        if (ranges.length > 0) found.push({ entry, ranges });
      }
    });
    return found;
  });

  constructor(readonly unit: Unit) {}

  get isCplusplus(): boolean {
    return DW_LANG_CPLUSPLUS.includes(this.unit.root.number(DW_AT.language) ?? 0);
  }

  /** A unit that says which code it has is not read for any other. */
  functionAt(position: SegmentOffset): Entry | undefined {
    const holds = (ranges: readonly CodeRange[]): boolean =>
      ranges.some((range) => covers(range, position));
    if (this.ranges().length > 0 && !holds(this.ranges())) return undefined;
    return this.functions().find(({ ranges }) => holds(ranges))?.entry;
  }
}

/** Lays out the watch list and a frame's scopes as the rows of a tree, as far as it is unfolded. */
import type {
  FrameRef,
  ShownScope,
  ShownValue,
  ValueFormat,
  ValueRef,
} from '../../inspect/values/shown-value';
import type { Variables } from '../debugger/variables';
import { Refusal } from '../refusal';

/** More children than this are grouped into ranges, and more ranges than this are grouped again. */
const RANGE = 100;
const MAX_ROWS = 1500;

export interface VariableRow {
  /** A key is made of names, so that a row keeps it while variables come and go around it. */
  readonly key: string;
  readonly kind: 'heading' | 'value' | 'range' | 'note';
  readonly name: string;
  readonly depth: number;
  /** This is null for a row that has nothing to unfold. */
  readonly isOpen: boolean | null;
  /** The row means the same in every frame. */
  readonly isGlobal: boolean;
  readonly value?: ShownValue;
  /** This says why there is no value. */
  readonly problem?: string;
  /** The row is the entry of the watch list that has this index. */
  readonly watchIndex?: number;
}

export interface TreeQuery {
  readonly frame: FrameRef;
  readonly format: ValueFormat;
  /** These are the rows that the user has folded or unfolded, by their keys. */
  readonly isOpen: ReadonlyMap<string, boolean>;
}

type Place = Pick<VariableRow, 'key' | 'depth' | 'isGlobal'>;

/** Returns the refusal instead of throwing it, since a panel must always answer. */
export function orRefusal<T>(query: () => T): T | Refusal {
  try {
    return query();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

function below(parent: Place, name: string): Place {
  return { key: `${parent.key}/${name}`, depth: parent.depth + 1, isGlobal: parent.isGlobal };
}

/** Returns a function that places each child of a row. Inner blocks may repeat a name. */
function placesBelow(parent: Place): (name: string) => Place {
  const counts = new Map<string, number>();
  return (name) => {
    const earlier = counts.get(name) ?? 0;
    counts.set(name, earlier + 1);
    return below(parent, earlier ? `${name}#${earlier}` : name);
  };
}

class TreeBuilder {
  readonly rows: VariableRow[] = [];
  isCutShort = false;

  constructor(
    private readonly variables: Variables,
    private readonly query: TreeQuery,
  ) {}

  addWatchList(expressions: readonly string[]): void {
    if (expressions.length === 0) return;
    const { frame, format } = this.query;
    const list = { key: 'watch', depth: 0, isGlobal: false };
    if (!this.addHeading(list, 'Watch list')) return;
    const placeOf = placesBelow(list);
    expressions.forEach((name, watchIndex) => {
      const value = orRefusal(() => this.variables.evaluate(frame, name, format));
      const row = { ...placeOf(name), watchIndex };
      if (value instanceof Refusal)
        this.add({ ...row, kind: 'value', name, isOpen: null, problem: value.message });
      else this.addValue(row, { ...value, name });
    });
  }

  addScope({ kind, name, ref, isExpensive }: ShownScope): void {
    if (kind === 'locals') return this.addLocals(ref);
    const place = { key: kind, depth: 0, isGlobal: kind === 'globals' };
    const count = (): number => this.variables.children(ref, { count: 0 }).total;
    if (!isExpensive && count() === 0) return;
    if (!this.addHeading(place, name, !isExpensive)) return;
    const total = count();
    if (total === 0) this.addNote(place, 'There are none.');
    this.addChildren(place, ref, 0, total);
  }

  private addLocals(ref: ValueRef): void {
    const { values } = this.variables.children(ref, { format: this.query.format });
    for (const name of ['Parameters', 'Locals']) {
      const group = values.filter(({ isParameter }) => isParameter === (name === 'Parameters'));
      const place = { key: name, depth: 0, isGlobal: false };
      if (group.length > 0 && this.addHeading(place, name)) this.addValues(place, group);
    }
  }

  /** Adds a row if there is room, and says whether its children are to follow. */
  private add(row: VariableRow): boolean {
    this.isCutShort ||= this.rows.length === MAX_ROWS;
    if (this.isCutShort) return false;
    this.rows.push(row);
    return row.isOpen === true;
  }

  private isOpen({ key }: Place, atFirst = false): boolean {
    return this.query.isOpen.get(key) ?? atFirst;
  }

  private addHeading(place: Place, name: string, isOpenAtFirst = true): boolean {
    return this.add({ ...place, kind: 'heading', name, isOpen: this.isOpen(place, isOpenAtFirst) });
  }

  private addNote(parent: Place, name: string): void {
    this.add({ ...below(parent, ''), kind: 'note', name, isOpen: null });
  }

  private addValues(parent: Place, values: readonly ShownValue[]): void {
    const placeOf = placesBelow(parent);
    for (const value of values) this.addValue(placeOf(value.name), value);
  }

  private addValue(place: Place, value: ShownValue): void {
    const { name, ref, childCount } = value;
    const isOpen = childCount > 0 ? this.isOpen(place) : null;
    if (this.add({ ...place, kind: 'value', name, isOpen, value }))
      this.addChildren(place, ref, 0, childCount);
  }

  /** Adds the children from `start` up to `end`, or ranges of them if they are many. */
  private addChildren(parent: Place, ref: ValueRef, start: number, end: number): void {
    let step = 1;
    while (end - start > step * RANGE) step *= RANGE;
    if (step === 1) {
      const query = { start, count: end - start, format: this.query.format };
      const page = orRefusal(() => this.variables.children(ref, query));
      if (page instanceof Refusal) this.addNote(parent, page.message);
      else this.addValues(parent, page.values);
      return;
    }
    for (let first = start; first < end; first += step) {
      const next = Math.min(end, first + step);
      const name = `[${first} … ${next - 1}]`;
      const place = below(parent, name);
      if (this.add({ ...place, kind: 'range', name, isOpen: this.isOpen(place) }))
        this.addChildren(place, ref, first, next);
    }
  }
}

export interface VariableTree {
  readonly rows: readonly VariableRow[];
  /** This says why rows are missing. */
  readonly problem: string | null;
  /** The frame's code has debug data on its variables. */
  readonly hasScopes: boolean;
}

export function variableTree(
  variables: Variables,
  watchList: readonly string[],
  query: TreeQuery,
): VariableTree {
  const tree = new TreeBuilder(variables, query);
  tree.addWatchList(watchList);
  const found = orRefusal(() => variables.scopes(query.frame));
  // The Debugger view has a place of its own for the registers.
  const scopes = found instanceof Refusal ? [] : found.filter(({ kind }) => kind !== 'registers');
  const refusal = orRefusal(() => scopes.forEach((scope) => tree.addScope(scope)));
  const tooMany = tree.isCutShort ? `Only ${MAX_ROWS} rows are shown. Fold some of them.` : null;
  return {
    rows: tree.rows,
    problem: refusal instanceof Refusal ? refusal.message : tooMany,
    hasScopes: scopes.length > 0,
  };
}

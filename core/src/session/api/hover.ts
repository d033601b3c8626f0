/** Evaluates what the user points at in the source, in the frame that the line belongs to. */
import { functionName } from '../../checks/report/wording';
import { findLocations } from '../../inspect/debug/location-specs';
import { framesOfLocation } from '../../inspect/debug/modules';
import type {
  FrameRef,
  ShownFrame,
  ShownValue,
  ValueFormat,
} from '../../inspect/values/shown-value';
import type { Debugger } from '../debugger/debugger';

const MAX_CHILDREN = 12;

export interface HoverQuery {
  readonly frame: FrameRef;
  readonly file: string;
  readonly line: number;
  readonly expression: string;
  readonly format?: ValueFormat;
}

export interface Hover {
  readonly value: ShownValue;
  /** These are the first of its children. */
  readonly children: readonly ShownValue[];
}

/** Returns the calls of the function that a line is in, innermost first. */
function framesAtLine({ variables, scope }: Debugger, query: HoverQuery): ShownFrame[] {
  const { frame, file, line } = query;
  const functions = findLocations(scope.modules, { kind: 'line', file, line })
    .flatMap((location) => framesOfLocation(location).find((each) => each.file === file) ?? [])
    .map(functionName);
  return variables
    .frames(frame.task)
    .filter((each) => each.file === file && functions.includes(functionName(each)));
}

function usesLocal({ variables }: Debugger, { frame, expression }: HoverQuery): boolean {
  const names: readonly string[] = expression.match(/(?<![.>\w])[A-Za-z_]\w*/g) ?? [];
  const locals = variables.scopes(frame).find(({ kind }) => kind === 'locals');
  return !!locals && variables.children(locals.ref).values.some(({ name }) => names.includes(name));
}

/** Throws a Refusal if the text is no expression there, and returns null if it would mislead. */
export function hover(debug: Debugger, query: HoverQuery): Hover | null {
  const { expression, format } = query;
  const calls = framesAtLine(debug, query);
  const call = calls.find(({ ref }) => ref.index === query.frame.index) ?? calls[0];
  // In a function that is not running, a name must not be taken for the selected frame's local.
  if (!call && usesLocal(debug, query)) return null;
  const value = debug.variables.evaluate(call?.ref ?? query.frame, expression, format);
  if (value.childCount === 0) return { value, children: [] };
  const { values } = debug.variables.children(value.ref, { count: MAX_CHILDREN, format });
  return { value, children: values };
}

/** Arranges scopes and values as a tree, whose nodes are made only when they are asked for. */
import { printable } from '../../checks/report/report-text';
import { REGISTER, registerName } from '../../debuginfo/frame';
import { typeName } from '../../debuginfo/type-names';
import { isStruct, underlying } from '../../debuginfo/types';
import type { Variable } from '../../debuginfo/variables';
import type { KnownModule } from '../debug/modules';
import type { Inspected } from '../inspected';
import { mapLazily } from '../listing';
import type { Rows } from '../views';
import { flawAt } from './contents';
import { MAX_EXPRESSION_LENGTH } from './expression/parse';
import type { FrameNames } from './frame-names';
import { bcplPointer, completed } from './os-types';
import { elementValue, findMember, membersOf, memberValue, sizeOfValue } from './parts';
import { addressIn, follow } from './pointees';
import { printValue } from './print';
import { REGISTER_NUMBERS, usesFpu } from './registers';
import type { ScopeKind, ShownValue, ValueFormat, ValuePlace, ValueRef } from './shown-value';
import type { Stacks } from './stacks';
import { targetAt } from './targets';
import { addressOfValue, registerOf, type Value } from './value';
import { valueOfGlobal, valueOfVariable, visibleVariables } from './variables';

const SUMMARY_LENGTH = 200;
/** A postfix operator can follow such an expression without parentheses. */
const POSTFIX_EXPRESSION = /^(?:[\w$.]|->|::|\[\w+\])+$/;

export interface ValueNode {
  readonly name: string;
  readonly value: Value;
  readonly expression: string | null;
  readonly isParameter?: boolean;
  /** The value reads best in this format, whichever the user has chosen. */
  readonly format?: ValueFormat;
}

/** Returns a function that puts a postfix operator after an expression. */
function extending(expression: string | null): (suffix: string) => string | null {
  if (expression === null || expression.length > MAX_EXPRESSION_LENGTH) return () => null;
  // Parentheses that were added for one operator serve for the later ones too.
  const simplified = expression.replace(/^\((?:[^()]|\([^()]*\))*\)(?=[-.[])/, 'x');
  const operand = POSTFIX_EXPRESSION.test(simplified) ? expression : `(${expression})`;
  return (suffix) => operand + suffix;
}

function memberNodes(value: Value, owner: string | null, operator: string): ValueNode[] {
  const extend = extending(owner);
  return membersOf(value.type).map((member) => {
    const { name = '', isBaseClass, offset } = member;
    const isNamed = !isBaseClass && findMember(value.type, name)?.offset === offset;
    return {
      name: isBaseClass ? `<${name}>` : name,
      value: memberValue(value, member),
      expression: isNamed ? extend(operator + name) : null,
    };
  });
}

/** A pointer to a struct has the struct's members, which saves the user a level. */
export function childrenOf(
  system: Inspected,
  { name, value, expression }: ValueNode,
): Rows<ValueNode> {
  const type = completed(value.type);
  if (value.place.kind === 'absent') return [];
  if (isStruct(type)) return memberNodes(value, expression, '.');
  if (type.kind === 'array') {
    const extend = extending(expression);
    return {
      length: type.count ?? 0,
      at: (index) =>
        index < (type.count ?? 0)
          ? {
              name: `[${index}]`,
              value: elementValue(value, type, index),
              expression: extend(`[${index}]`),
            }
          : undefined,
    };
  }
  const followed = follow(system, value);
  const address = followed && addressOfValue(followed.value);
  if (!followed || (address !== undefined && 'state' in flawAt(system, address, 1))) return [];
  const target = followed.value;
  if (!isStruct(completed(target.type))) {
    const operand = extending(expression)('');
    return [{ name: `*${name}`, value: target, expression: operand && `*${operand}` }];
  }
  const pointer = bcplPointer(value.type) ? `BADDR(${expression})` : `(${expression})`;
  const cast = `(${typeName(target.type)} *)${pointer}`;
  return memberNodes(target, expression !== null && followed.needsCast ? cast : expression, '->');
}

function localNodes({ system, frame }: FrameNames): ValueNode[] {
  const visible = visibleVariables(frame);
  const { parameters = [], blocks = [] } = frame.scope ?? {};
  return [...parameters, ...blocks.toReversed().flat()].map((variable) => {
    const { name, kind } = variable;
    const isHidden = visible.find((each) => each.name === name) !== variable;
    return {
      name: isHidden ? `${name} (hidden)` : name,
      value: valueOfVariable(system, frame, variable),
      expression: isHidden ? null : name,
      isParameter: kind === 'parameter',
    };
  });
}

function globalNodes(names: FrameNames, module: KnownModule, all: Variable[]): Rows<ValueNode> {
  const sorted = all.toSorted((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
  return mapLazily(sorted, (variable) => {
    const { name, declaredAt } = variable;
    const value = valueOfGlobal(names.system, module, variable);
    const file = declaredAt?.file.replace(/^.*[/:\\]/, '');
    const isMeant = (scope: string | undefined): boolean => {
      const found = names.findValue(name, scope);
      return !!found && addressOfValue(found) === addressOfValue(value);
    };
    if (isMeant(undefined)) return { name, value, expression: name };
    const qualified = file !== undefined && isMeant(file) ? `'${file}'::${name}` : null;
    return { name: qualified ?? name, value, expression: qualified };
  });
}

function registerNodes(names: FrameNames): ValueNode[] {
  const hasFpu = usesFpu(names.system, names.frame.task);
  const all = REGISTER_NUMBERS.map(registerName);
  const listed = [
    ...all.slice(0, REGISTER.FP0),
    'PC',
    'SR',
    ...(hasFpu ? all.slice(REGISTER.FP0) : []),
  ];
  return listed.flatMap((name) => {
    const value = names.findRegister(name);
    return value
      ? { name, value, expression: `$${name.toLowerCase()}`, format: 'hex' as const }
      : [];
  });
}

export function nodesOfScope(names: FrameNames, scope: ScopeKind): Rows<ValueNode> {
  if (scope === 'registers') return registerNodes(names);
  if (scope === 'locals') return localNodes(names);
  const { location } = names.frame;
  if (!location) return [];
  const { module, hunk, offset } = location;
  const near = scope === 'statics' ? { segment: hunk, offset } : undefined;
  return globalNodes(names, module, module.debugInfo.variables.globals(near));
}

export function placeOfValue(value: Value): ValuePlace | null {
  const { place } = value;
  const register = registerOf(place);
  if (register !== undefined) return { kind: 'register', name: registerName(register) };
  if (place.kind !== 'memory' || place.caveat === 'null') return null;
  return { kind: 'memory', address: place.address, length: sizeOfValue(value) ?? 0 };
}

export function show(
  stacks: Stacks,
  node: ValueNode,
  ref: ValueRef,
  format: ValueFormat,
): ShownValue {
  const { system } = stacks;
  const { name, value, expression, isParameter = false } = node;
  const address = addressIn(system, value);
  const options = { format: node.format ?? format, room: SUMMARY_LENGTH };
  return {
    name: printable(name),
    ref,
    expression,
    type: printable(typeName(value.type)) + (value.bits ? ` : ${value.bits.size}` : ''),
    ...printValue(system, value, options),
    childCount: childrenOf(system, node).length,
    isArray: underlying(value.type).kind === 'array',
    isParameter,
    place: placeOfValue(value),
    target: address ? targetAt(stacks, address) : null,
  };
}

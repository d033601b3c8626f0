/** Evaluates a C expression over the guest's memory, which it only reads. */
import { fromBptr } from '../../../abi/types';
import { ONE, withSign } from '../../../cpu/fpu/math/float';
import { typeName } from '../../../debuginfo/type-names';
import { isStruct, type Type, underlying } from '../../../debuginfo/types';
import type { Inspected } from '../../inspected';
import { CODE, pointerTo, typeOfKeywords, UNSIGNED_LONG } from '../c-types';
import { bcplPointer, completed } from '../os-types';
import { elementValue, findMember, memberValue, sizeOfType } from '../parts';
import { pointee } from '../pointees';
import { calculated, formatOf, readScalar } from '../scalars';
import { addressOfValue, registerOf, type Value, ValueError } from '../value';
import {
  applyOperator,
  commonType,
  convert,
  integerOf,
  isTrue,
  type Operand,
  promoted,
  stored,
  truthValue,
} from './arithmetic';
import { callBuiltIn, compareWithLiteral } from './built-ins';
import { stringLiteral } from './literals';
import { parseExpression } from './parse';
import type { Expression, TypeName } from './syntax';

/** An expression's names mean what they do at one place in the program. */
export interface Names {
  readonly system: Inspected;
  findValue(name: string, scope?: string): Value | undefined;
  findRegister(name: string): Value | undefined;
  findType(name: string): Type | undefined;
  /** Says whether a name is a type that no variable hides. */
  isType(name: string): boolean;
}

type Of<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export class Evaluator {
  /** With `isTypesOnly`, as under `sizeof`, nothing is read and every scalar counts as one. */
  constructor(
    readonly names: Names,
    readonly isTypesOnly = false,
  ) {}

  /** Throws a ValueError with the column of the part that has no value. */
  value(node: Expression): Value {
    return at(node, () => this.referent(this.valueOf(node), node));
  }

  /** Evaluates a number or a pointer. An array or a function becomes its address. */
  operand(node: Expression, value = this.value(node)): Operand {
    return at(node, () => {
      const scalar = this.decayed(value, node);
      const { type, bits } = scalar;
      const format = formatOf(type);
      if (!format) throw new ValueError(whyNoNumber(node, type));
      const known = { type, format, width: bits?.size };
      if (this.isTypesOnly) return { ...known, number: format.kind === 'float' ? ONE : 1n };
      const read = readScalar(this.names.system, scalar, format);
      if ('state' in read) throw new ValueError(`${node.text} cannot be read: ${read.reason}`);
      return { ...known, number: read.number, doubt: scalar.doubt ?? read.doubt };
    });
  }

  /** Follows a pointer or a BPTR. An array gives its first element. */
  target(node: Expression, value = this.value(node)): Value {
    const type = underlying(value.type);
    if (type.kind === 'array') return elementValue(value, type, 0);
    if (type.kind === 'function') return value;
    const bcpl = bcplPointer(value.type);
    const target = type.kind === 'pointer' ? type.target : bcpl?.target;
    if (!target || underlying(target).kind === 'void') {
      const advice = bcpl ? `Cast BADDR(${node.text})` : 'Cast it';
      throw new ValueError(
        `${node.text} has the type ${typeName(value.type)}. ${advice} to a pointer to what is there`,
        node.column,
      );
    }
    if (value.place.kind === 'implicit-pointer')
      return { type: target, place: value.place.target() };
    const pointer = this.operand(node, value);
    const address = Number(integerOf(pointer));
    return { ...pointee(target, bcpl ? fromBptr(address) : address), doubt: pointer.doubt };
  }

  private get typesOnly(): Evaluator {
    return new Evaluator(this.names, true);
  }

  private valueOf(node: Expression): Value {
    switch (node.kind) {
      case 'literal':
        return node.value;
      case 'string':
        return stringLiteral(node.characters);
      case 'name':
        return this.names.findValue(node.name, node.scope) ?? this.unknownName(node);
      case 'register':
        return this.names.findRegister(node.name) ?? fail(`There is no register ${node.text}`);
      case 'unary':
        return this.unary(node);
      case 'binary':
        return this.binary(node);
      case 'conditional':
        return this.conditional(node);
      case 'member':
        return this.member(node);
      case 'index':
        return this.index(node);
      case 'call':
        return callBuiltIn(this, node.name, node.operands);
      case 'cast':
        return this.cast(node);
      case 'sizeof':
        return sizeValue(this.typesOnly.value(node.operand).type);
      case 'sizeof-type':
        return sizeValue(this.type(node.type));
    }
  }

  private unknownName({ name, text, scope }: Of<'name'>): never {
    const isType = scope === undefined && this.names.isType(name);
    return fail(isType ? `${text} is a type, and not a value` : `Nothing is named ${text} here`);
  }

  /** A C++ reference stands for what it refers to. */
  private referent(value: Value, node: Expression): Value {
    const type = underlying(value.type);
    return type.kind === 'pointer' && type.reference ? this.target(node, value) : value;
  }

  private decayed(value: Value, node: Expression): Value {
    const type = underlying(value.type);
    if (type.kind === 'array') return this.addressOf({ ...value, type: type.element }, node);
    return type.kind === 'function' ? this.addressOf(value, node) : value;
  }

  private addressOf(value: Value, { text }: Expression): Value {
    if (value.bits) fail(`${text} is a bit field, which has no address`);
    const address = this.isTypesOnly ? 1 : addressOfValue(value);
    if (address !== undefined)
      return calculated(pointerTo(value.type), BigInt(address), value.doubt);
    const { place } = value;
    if (place.kind === 'absent') fail(`${text} has no address: ${place.reason}`);
    const isInRegister = registerOf(place) !== undefined;
    return fail(
      `${text} is ${isInRegister ? 'in a register' : 'not in memory'}, so it has no address`,
    );
  }

  private type({ base, derivations, column }: TypeName): Type {
    const isNamed = typeof base === 'string';
    const found = isNamed ? this.names.findType(base) : typeOfKeywords(base);
    if (!found) throw new ValueError(`There is no type ${isNamed ? base : base.join(' ')}`, column);
    return derivations.reduce<Type>((type, derivation) => {
      if (derivation === 'pointer') return pointerTo(type);
      if (derivation === 'function') return { ...CODE, result: type };
      return { kind: 'array', element: type, count: derivation.count };
    }, found);
  }

  private unary({ operator, operand: node }: Of<'unary'>): Value {
    if (operator === '*') return this.target(node);
    if (operator === '&') return this.addressOf(this.value(node), node);
    const operand = this.operand(node);
    if (operator === '!') return truthValue(!isTrue(operand), operand.doubt);
    const { kind } = operand.format;
    if (kind === 'pointer' || (kind === 'float' && operator === '~'))
      fail(`${operator} does not apply to ${typeName(operand.type)}`);
    const { number } = operand;
    const result = { ...operand, type: promoted(operand) };
    if (operator === '+') return stored(result);
    if (typeof number !== 'bigint')
      return stored({ ...result, number: withSign(number, !number.isNegative) });
    return stored({ ...result, number: operator === '-' ? -number : ~number });
  }

  private binary({ operator, left, right }: Of<'binary'>): Value {
    if (operator === ',') {
      this.value(left);
      return this.value(right);
    }
    if (operator === '@') return this.repeated(left, right);
    if (operator === '&&' || operator === '||') {
      const first = this.operand(left);
      const isSettled = isTrue(first) === (operator === '||') && !this.isTypesOnly;
      const last = isSettled ? first : this.operand(right);
      return truthValue(isTrue(last), first.doubt ?? last.doubt);
    }
    const hasLiteral = left.kind === 'string' || right.kind === 'string';
    if (hasLiteral && (operator === '==' || operator === '!='))
      return compareWithLiteral(this, left, right, operator === '==');
    return applyOperator(operator, this.operand(left), this.operand(right));
  }

  private integer(node: Expression): Operand {
    const operand = this.operand(node);
    if (operand.format.kind !== 'integer')
      throw new ValueError(`${node.text} is not an integer`, node.column);
    return operand;
  }

  private repeated(first: Expression, length: Expression): Value {
    const value = this.value(first);
    this.addressOf(value, first);
    // The count is part of the type, so it is needed even under `sizeof`.
    const counter = length.kind === 'literal' ? new Evaluator(this.names) : this;
    const count = Number(integerOf(counter.integer(length)));
    const size = sizeOfType(value.type) ?? fail(`The size of ${first.text} is not known`);
    if (count < 1 || count * size > 2 ** 32)
      fail(`An array cannot have ${count} of these elements`);
    return { ...value, type: { kind: 'array', element: value.type, count } };
  }

  private conditional({ test, whenTrue, whenFalse }: Of<'conditional'>): Value {
    const choice = this.operand(test);
    const [taken, other] = isTrue(choice) ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
    const chosen = this.value(taken);
    const value = { ...chosen, doubt: choice.doubt ?? chosen.doubt };
    const otherValue = this.typesOnly.value(other);
    if (!formatOf(value.type) || !formatOf(otherValue.type)) return value;
    const operand = this.operand(taken, value);
    return stored(convert(operand, commonType(operand, this.typesOnly.operand(other, otherValue))));
  }

  /** As in gdb, `.` and `->` each do for the other. */
  private member({ owner: node, name }: Of<'member'>): Value {
    const value = this.value(node);
    const leadsOn = ['pointer', 'array'].includes(underlying(value.type).kind);
    const owner = leadsOn || bcplPointer(value.type) ? this.target(node, value) : value;
    const type = completed(owner.type);
    if (!isStruct(type))
      fail(`${node.text} has the type ${typeName(value.type)}, which has no members`);
    if (type.size === undefined) fail(`The debug data does not define ${typeName(type)}`);
    const member = findMember(type, name);
    return member
      ? memberValue(owner, member)
      : fail(`${typeName(owner.type)} has no member ${name}`);
  }

  private index({ array, index }: Of<'index'>): Value {
    const [first, second] = [this.value(array), this.value(index)];
    const type = underlying(first.type);
    // An array that lies in registers has no address to add to.
    if (type.kind === 'array') {
      const number = this.integer(index);
      const element = elementValue(first, type, Number(BigInt.asIntN(32, integerOf(number))));
      return { ...element, doubt: element.doubt ?? number.doubt };
    }
    const operands = [this.operand(array, first), this.operand(index, second)] as const;
    const pointer = operands.find(({ format }) => format.kind === 'pointer');
    if (!pointer) fail(`${array.text} is neither an array nor a pointer`);
    const element = this.target(array, applyOperator('+', ...operands));
    const { place } = element;
    const isViaNull = !isTrue(pointer) && place.kind === 'memory';
    return isViaNull ? { ...element, place: { ...place, caveat: 'null' } } : element;
  }

  /** A symbol without a type takes that of the cast, and so does memory that is cast to a struct. */
  private cast({ type: name, operand: node }: Of<'cast'>): Value {
    const [type, value] = [this.type(name), this.value(node)];
    const isInMemory = this.isTypesOnly || addressOfValue(value) !== undefined;
    const isView = !formatOf(type) && !value.bits && sizeOfType(type) !== undefined;
    if (isInMemory && (isView || value.type.kind === 'unknown')) return { ...value, type };
    return stored(convert(this.operand(node, value), type));
  }
}

function fail(reason: string): never {
  throw new ValueError(reason);
}

/** Gives an error that has no column yet that of a node. */
function at<T>(node: Expression, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const isUnplaced = error instanceof ValueError && error.column === undefined;
    throw isUnplaced ? new ValueError(error.reason, node.column) : error;
  }
}

function whyNoNumber({ text }: Expression, type: Type): string {
  return type.kind === 'unknown'
    ? `The type of ${text} is not known. Cast it, as in (long)${text}`
    : `${text} has the type ${typeName(type)}, and is neither a number nor a pointer`;
}

function sizeValue(type: Type): Value {
  const size = sizeOfType(type) ?? fail(`The size of ${typeName(type)} is not known`);
  return calculated(UNSIGNED_LONG, BigInt(size));
}

export function parseIn(names: Names, source: string): Expression {
  return parseExpression(source, (name) => names.isType(name));
}

export function evaluate(names: Names, source: string): Value {
  return new Evaluator(names).value(parseIn(names, source));
}

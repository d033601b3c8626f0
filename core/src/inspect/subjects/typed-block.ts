/** Shows a block as the type that the program uses it as. */
import type { Block } from '../../checks/heap/blocks';
import { printable } from '../../checks/report/report-text';
import { typeName } from '../../debuginfo/type-names';
import { isStruct } from '../../debuginfo/types';
import type { Inspected } from '../inspected';
import { isCharacter } from '../values/c-types';
import { typeOfBlock } from '../values/naming/block-type';
import { completed } from '../values/os-types';
import { addressIn } from '../values/pointees';
import { printValue } from '../values/print';
import { Stacks } from '../values/stacks';
import { targetAt } from '../values/targets';
import { childrenOf, type ValueNode } from '../values/tree';
import { valueAt } from '../values/value';
import type { Field, Section } from '../views';

const MAX_FIELDS = 200;
const MAX_DEPTH = 4;
const ROOM = 80;

/** Structs and arrays of them are opened. Any other array is one field, unless it is the block. */
function isOpened({ value }: ValueNode, depth: number): boolean {
  const type = completed(value.type);
  if (type.kind !== 'array') return isStruct(type) && depth < MAX_DEPTH;
  return depth < 0
    ? !isCharacter(type.element)
    : depth < MAX_DEPTH && isStruct(completed(type.element));
}

function addFields(stacks: Stacks, node: ValueNode, depth: number, fields: Field[]): void {
  const { system } = stacks;
  const name = printable(node.name);
  if (!isOpened(node, depth)) {
    const { text } = printValue(system, node.value, { format: 'natural', room: ROOM });
    const address = addressIn(system, node.value);
    const link = address ? targetAt(stacks, address).link : null;
    fields.push({ name, value: text, depth: Math.max(depth, 0), link });
    return;
  }
  if (depth >= 0) fields.push({ name, value: '', depth, link: null });
  const children = childrenOf(system, node);
  for (let index = 0; index < children.length && fields.length <= MAX_FIELDS; index++) {
    const child = children.at(index);
    if (child) addFields(stacks, child, depth + 1, fields);
  }
}

export function typedSection(system: Inspected, block: Block): Section | null {
  const stacks = new Stacks(system);
  const found = typeOfBlock(stacks, block);
  if (!found) return null;
  const { type, pointer, isReceiver } = found;
  const fields: Field[] = [];
  addFields(
    stacks,
    { name: 'contents', value: valueAt(type, block.address), expression: null },
    -1,
    fields,
  );
  const reason = isReceiver
    ? `allocated for ${pointer.expression}`
    : `as ${pointer.expression} sees it`;
  const more = fields.length > MAX_FIELDS ? [{ name: '...', value: '', depth: 0, link: null }] : [];
  return {
    title: printable(`${typeName(type)}, ${reason}`),
    fields: [...fields.slice(0, MAX_FIELDS), ...more],
  };
}

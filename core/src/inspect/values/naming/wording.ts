import type { FindingVariable } from '../../../checks/report/report';
import { typeName } from '../../../debuginfo/type-names';
import type { Designator } from './designators';

export function withType({ expression, type }: Designator): string {
  return `${expression} (${typeName(type)})`;
}

export function named({ expression, type }: Designator, description: string): FindingVariable {
  return { name: expression, type: typeName(type), description };
}

export function inFunction(name: string | undefined): string {
  return name === undefined ? '' : ` in ${name}`;
}

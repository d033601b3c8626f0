/** Spells a type as C does. */
import { MAX_TYPE_DEPTH, type Type } from './types';

/** Returns a declaration such as `char *(*name)[4]`, or without a name, the type as in a cast. */
export function typeName(type: Type, name = ''): string {
  // All the parameters share this budget, so that a cycle through them cannot multiply the work.
  let stepsLeft = MAX_TYPE_DEPTH * 4;
  const join = (...parts: string[]): string => parts.filter((part) => part !== '').join(' ');

  const declare = (each: Type, declarator: string, qualifiers = ''): string => {
    if (stepsLeft-- <= 0) return join('?', declarator);
    const grouped = /^[*&]/.test(declarator) ? `(${declarator})` : declarator;
    switch (each.kind) {
      case 'qualified': {
        const isRepeated = qualifiers.includes(each.qualifier);
        return declare(each.target, declarator, join(qualifiers, isRepeated ? '' : each.qualifier));
      }
      case 'pointer':
        return declare(each.target, (each.reference ?? '*') + join(qualifiers, declarator));
      case 'array':
        return declare(each.element, `${grouped}[${each.count ?? ''}]`, qualifiers);
      case 'function': {
        const list = (each.parameters ?? []).map((parameter) => declare(parameter, ''));
        if (each.isVariadic) list.push('...');
        const text = each.parameters && list.length === 0 ? 'void' : list.join(', ');
        return declare(each.result, `${grouped}(${text})`);
      }
      case 'void':
        return join(qualifiers, 'void', declarator);
      case 'base':
      case 'typedef':
      case 'unknown':
        return join(qualifiers, each.name ?? '?', declarator);
      case 'class':
        return join(qualifiers, each.name ?? 'class {...}', declarator);
      default:
        return join(qualifiers, each.kind, each.name ?? '{...}', declarator);
    }
  };
  return declare(type, name);
}

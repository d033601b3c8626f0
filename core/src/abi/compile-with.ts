/**
 * Closures that are made from one piece of source share what V8 learns about them, and from
 * hundreds it learns nothing. So what is used often gets code of its own. Nothing is compiled
 * before that, which keeps start-up short and suits a page that may not compile at all.
 */
export const USES_BEFORE_COMPILING = 200;

/**
 * Evaluates an expression that sees the scope's properties as constants, which V8 can build into
 * its code. Sources that are equal but for their `name` are compiled apart.
 */
export function compileWith(scope: object, expression: string, name = ''): unknown {
  const source = `'use strict'; return (${expression}); // ${name}`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- only numbers come from a guest
  const evaluate = new Function(...Object.keys(scope), source) as (...values: unknown[]) => unknown;
  return evaluate(...(Object.values(scope) as unknown[]));
}

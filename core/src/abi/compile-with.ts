/**
 * Closures that are made from one piece of source share V8's type feedback, which becomes useless
 * when there are hundreds of them. So a closure that is used this often is compiled into code of
 * its own. Nothing is compiled sooner, which keeps start-up short and suits a page that is not
 * allowed to compile code.
 */
export const USES_BEFORE_COMPILING = 200;

/**
 * Evaluates an expression that sees the scope's properties as constants, which V8 can inline.
 * `name` keeps V8 from sharing code between sources that are otherwise equal.
 */
export function compileWith(scope: object, expression: string, name = ''): unknown {
  const source = `'use strict'; return (${expression}); // ${name}`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- only numbers come from a guest
  const evaluate = new Function(...Object.keys(scope), source) as (...values: unknown[]) => unknown;
  return evaluate(...(Object.values(scope) as unknown[]));
}

/** These commands set, show and remove variables and aliases. */
import { GVF, LocalVar, LV, LV_TYPE_MASK } from '../../../../abi/dos/arguments';
import { RETURN } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import { encodeLatin1 } from '../../../../abi/memory';
import { setVariable } from '../../client/variables';
import { thisProcess } from '../../context';
import { builtin, type Builtin, Failure } from '../builtin';
import { call, type Steps } from '../coroutine';
import { entriesOf, print, variable } from '../dos-calls';
import { valueOf } from '../substitution';

const NAME_WIDTH = 17;
const ALIAS = GVF.LOCAL_ONLY | LV.ALIAS;

function* namesOf(flags: number): Steps<readonly string[]> {
  if (flags & GVF.GLOBAL_ONLY)
    return (yield* entriesOf('ENV:')).filter((each) => !each.isDirectory).map(({ name }) => name);
  return yield* call((os) =>
    [...thisProcess(os).pr_LocalVars.members(LocalVar)]
      .filter(({ lv_Node }) => lv_Node.ln_Type === (flags & LV_TYPE_MASK))
      .map(({ lv_Node }) => lv_Node.name),
  );
}

function* showAll(flags: number): Steps {
  for (const name of yield* namesOf(flags))
    yield* print(`${name.padEnd(NAME_WIDTH)} ${(yield* variable(name, flags)) ?? ''}\n`);
}

function* show(name: string, flags: number): Steps {
  const value = yield* (flags === GVF.LOCAL_ONLY ? valueOf : variable)(name, flags);
  if (value === null) throw new Failure(RETURN.WARN, ERROR.OBJECT_NOT_FOUND);
  yield* print(`${value}\n`);
}

function setter(command: string, flags: number): Builtin {
  return builtin(command, 'NAME,STRING/F', function* (args) {
    const [name, value] = [args.text('NAME'), args.text('STRING')];
    if (name === undefined) yield* showAll(flags);
    else if (value === undefined && flags === ALIAS) yield* show(name, flags);
    else yield* call((os) => setVariable(os, name, encodeLatin1(value ?? ''), flags));
  });
}

function getter(command: string, flags: number): Builtin {
  return builtin(command, 'NAME/A', (args) => show(args.required('NAME'), flags));
}

/** To remove what is not there is no error, so that a script can always clean up. */
function remover(command: string, flags: number): Builtin {
  return builtin(command, 'NAME', function* (args) {
    const name = args.text('NAME');
    if (name === undefined) yield* showAll(flags);
    else if ((yield* variable(name, flags)) !== null)
      yield* call((os) => setVariable(os, name, null, flags));
  });
}

export const Alias = setter('Alias', ALIAS);
export const Unalias = remover('Unalias', ALIAS);
export const Get = getter('Get', GVF.LOCAL_ONLY);
export const SetLocal = setter('Set', GVF.LOCAL_ONLY);
export const Unset = remover('Unset', GVF.LOCAL_ONLY);
export const GetEnv = getter('GetEnv', GVF.GLOBAL_ONLY);
export const SetEnv = setter('SetEnv', GVF.GLOBAL_ONLY);
export const UnsetEnv = remover('UnsetEnv', GVF.GLOBAL_ONLY);

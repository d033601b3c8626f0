import { RETURN } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import { Library } from '../../../../abi/exec/libraries';
import { readString } from '../../../../abi/memory';
import { FindResident } from '../../../exec/libraries/residents';
import type { Os } from '../../../kernel/os';
import { lastName } from '../../client/fs/path-strings';
import { DosError } from '../../dos-error';
import { type Arguments, builtin } from '../builtin';
import { call, ifPossible, type Steps } from '../coroutine';
import { printLines } from '../dos-calls';
import { textOf } from '../streams';

const MAX_ID_LENGTH = 200;
const VERSION_STRING = /\$VER:[ \t]*([^\0\r\n]{1,200})/;

interface Versioned {
  readonly name: string;
  readonly version: number;
  readonly revision: number;
  /** This is whatever follows the numbers, which is usually a date. */
  readonly rest: string;
}

function parseId(text: string): Versioned | null {
  const [, name = '', version, revision = 0, rest = ''] =
    /^(.*?)\s+[vV]?(\d+)(?:\.(\d+))?(.*)/.exec(text) ?? [];
  return version
    ? { name, version: Number(version), revision: Number(revision), rest: rest.trim() }
    : null;
}

function inMemory(os: Os, name: string): Versioned | null {
  const idAt = (address: number): Versioned | null =>
    address ? parseId(readString(os.memory.raw, address, MAX_ID_LENGTH)) : null;
  const { LibList, DeviceList } = os.sysBase;
  const library = LibList.findName(Library, name) ?? DeviceList.findName(Library, name);
  if (library) {
    const { lib_Version: version, lib_Revision: revision, lib_IdString } = library;
    return { name, version, revision, rest: idAt(lib_IdString)?.rest ?? '' };
  }
  const tag = FindResident(os, name);
  return tag && { revision: 0, rest: '', ...idAt(tag.rt_IdString), name, version: tag.rt_Version };
}

/** A library often has no `$VER:`, but its ID string begins with its name. */
function inFile(name: string, text: string): Versioned | null {
  const stem = lastName(name)
    .replace(/\.\w+$/, '')
    .replace(/\W/g, '\\$&');
  const idString = new RegExp(`(${stem}(?:\\.\\w+)? \\d+\\.\\d+[^\\0\\r\\n]{0,80})`, 'i');
  const [, id] = VERSION_STRING.exec(text) ?? idString.exec(text) ?? [];
  return id ? parseId(id) : null;
}

function* find(name: string, args: Arguments, commands: readonly string[]): Steps<Versioned> {
  const loaded = args.has('FILE') ? null : yield* call((os) => inMemory(os, name));
  if (loaded) return loaded;
  const drawers = lastName(name) === name ? ['LIBS:', 'DEVS:', 'L:'] : [];
  const paths = args.has('RES') ? [] : [name, ...drawers.map((each) => each + name), ...commands];
  for (const path of paths) {
    const text = yield* ifPossible(textOf(path));
    if (text === null) continue;
    const found = inFile(name, text);
    if (found) return found;
    throw new DosError(ERROR.OBJECT_WRONG_TYPE, `${name} has no version string`);
  }
  throw new DosError(ERROR.OBJECT_NOT_FOUND, `${name}: object not found`);
}

function kickstart(os: Os): Versioned {
  const { lib_Version: version, lib_Revision: revision } = os.sysBase.LibNode;
  return { name: 'Kickstart', version, revision, rest: '' };
}

/** It returns a warning if the version is lower than the one that is given. */
export const Version = builtin(
  'Version',
  'NAME,VERSION/N,REVISION/N,FILE/S,FULL/S,RES/S',
  function* (args, shell) {
    const wanted = args.text('NAME');
    const files = (wanted ? yield* shell.findAll(wanted) : []).flatMap((each) =>
      each.kind === 'file' ? each.path : [],
    );
    const { name, version, revision, rest } = wanted
      ? yield* find(wanted, args, files)
      : yield* call(kickstart);
    yield* printLines([
      `${name} ${version}.${revision}${args.has('FULL') && rest ? ` ${rest}` : ''}`,
    ]);
    const ahead =
      version - (args.number('VERSION') ?? version) || revision - (args.number('REVISION') ?? 0);
    return ahead < 0 ? RETURN.WARN : RETURN.OK;
  },
);

/** Reads, writes and deletes icons. */
import { ERROR } from '../../../abi/dos/errors';
import { type DiskObject, WB } from '../../../abi/workbench';
import { encodeIcon, type Icon, parseIcon } from '../../../formats/icon';
import { examineName } from '../../dos/client/fs/examine';
import { DeleteFile, SetProtection } from '../../dos/client/fs/objects';
import { FIBF } from '../../../abi/dos/dos';
import { writeFile } from '../../dos/client/io/whole-files';
import { succeeds, transact } from '../../dos/context';
import { DosError, optional } from '../../dos/dos-error';
import { followUp } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { isStale, nameHandle } from '../handles';
import { makeDrawer, parsedFile } from '../parsed-files';
import { builtInIcon, defaultIconName, emptyIcon } from './default-icons';
import { freeListOf, iconAt, newDiskObject } from './disk-objects';
import { freeAll } from './free-lists';

const SUFFIX = '.info';

/** Reads the icon of a file. It throws a DosError if there is none. */
export const readIcon = parsedFile('Icon', parseIcon, SUFFIX);

const defaultIcon = procedure('DefaultIcon', (type: number) => ({ type }))
  .let('saved', (os, { type }) => {
    const name = defaultIconName(type);
    return name === null ? null : optional(() => readIcon(os, `ENV:${name}`));
  })
  .returns((_, { type, saved }) => {
    const icon = saved ?? builtInIcon(type);
    if (!icon) throw new DosError(ERROR.OBJECT_WRONG_TYPE);
    return icon;
  });

/** The icon of a volume is the file Disk.info in its root. */
export const iconOrDefault = procedure('IconOrDefault', (name: string) => ({ name }))
  .let('own', (os, { name }) => optional(() => readIcon(os, name)))
  .returnIf(
    (_, { own }) => own !== null,
    (_, { own }) => own as Icon,
  )
  .returnIf(
    (_, { name }) => /(^|:)disk$/i.test(name),
    (os) => defaultIcon(os, WB.DISK),
  )
  .let('info', (os, { name }) => examineName(os, name))
  .returns((os, { name, info }) => {
    if (info.isDirectory) return defaultIcon(os, name.endsWith(':') ? WB.DISK : WB.DRAWER);
    return defaultIcon(os, info.protection & FIBF.EXECUTE ? WB.PROJECT : WB.TOOL);
  });

const handOut = followUp(
  'HandOutIcon',
  (os, icon: Icon, [allocator, name]: readonly [string, string | null]) => {
    const { address } = newDiskObject(os, icon, allocator);
    nameHandle(os, address, name);
    return address;
  },
);

export function GetDiskObject(os: Os, name: string | null): Outcome<number> {
  return transact(os, 0, () =>
    handOut(os, name === null ? emptyIcon() : readIcon(os, name), ['GetDiskObject', name]),
  );
}

export function GetDiskObjectNew(os: Os, name: string | null): Outcome<number> {
  return transact(os, 0, () =>
    handOut(os, name === null ? emptyIcon() : iconOrDefault(os, name), ['GetDiskObjectNew', name]),
  );
}

export function GetDefDiskObject(os: Os, type: number): Outcome<number> {
  return transact(os, 0, () => handOut(os, defaultIcon(os, type), ['GetDefDiskObject', null]));
}

export function FreeDiskObject(os: Os, object: DiskObject): void {
  if (isStale(os, object, 'FreeDiskObject')) return;
  nameHandle(os, object.address, null);
  freeAll(os, freeListOf(object), 'FreeDiskObject');
}

const writeIcon = procedure('WriteIcon', (name: string, bytes: Uint8Array) => ({
  path: name + SUFFIX,
  bytes,
}))
  .do((os, { path, bytes }) => writeFile(os, path, bytes))
  .returns((os, { path }) => SetProtection(os, path, FIBF.EXECUTE));

export function PutDiskObject(os: Os, name: string, object: DiskObject): Outcome<boolean> {
  return succeeds(os, () => writeIcon(os, name, encodeIcon(iconAt(os, object))));
}

/** The copy in ENVARC: is the one that outlasts a reboot. */
const writeDefault = procedure('WriteDefaultIcon', (name: string, bytes: Uint8Array) => ({
  name,
  bytes,
}))
  .each(
    'drawer',
    () => ['ENV:', 'ENVARC:'],
    (loop) =>
      loop
        .do((os, { drawer }) => makeDrawer(os, `${drawer}Sys`))
        .do((os, { drawer, name, bytes }) => writeIcon(os, drawer + name, bytes)),
  )
  .returns(() => undefined);

export function PutDefDiskObject(os: Os, object: DiskObject): Outcome<boolean> {
  return succeeds(os, () => {
    const name = defaultIconName(object.do_Type);
    if (name === null) throw new DosError(ERROR.OBJECT_WRONG_TYPE);
    return writeDefault(os, name, encodeIcon(iconAt(os, object)));
  });
}

export function DeleteDiskObject(os: Os, name: string): Outcome<boolean> {
  return DeleteFile(os, name + SUFFIX);
}

import * as z from 'zod';
import { encodeLatin1 } from '../../abi/memory';
import { completePath } from '../../inspect/guest-paths';
import { commandNames, shellDirectory } from '../../inspect/shell-names';
import { orNull } from '../../os/dos/dos-error';
import { MAX_PATH_DEPTH } from '../../os/dos/handlers/storage/storage';
import { dosState } from '../../os/dos/state';
import { toLatin1 } from '../program';
import { Refusal } from '../refusal';
import { count, endpoint, none, text } from './endpoint';

const MAX_TYPED = 64 * 1024;

const guestFile = z.object({ volume: count, path: z.array(text).max(MAX_PATH_DEPTH).readonly() });

export const CONSOLE_COMMANDS = {
  type: endpoint(z.string().max(MAX_TYPED), (session, typed) =>
    session.send({ kind: 'text', bytes: encodeLatin1(typed.normalize('NFC')) }),
  ),
  endInput: endpoint(none, (session) => session.send({ kind: 'end' })),
  sendBreak: endpoint(none, (session) => session.send({ kind: 'break' })),
  complete: endpoint(text, ({ system: { os } }, start) => completePath(os, toLatin1(start))),
  commandNames: endpoint(none, ({ system }) => commandNames(system.os)),
  readGuestFile: endpoint(guestFile, ({ system: { os } }, { volume, path }) => {
    const bytes = orNull(() => dosState(os).volumes[volume]?.storage.read(path, 0, Infinity));
    if (!bytes) throw new Refusal(`${path.join('/')} does not exist at this moment`);
    return bytes;
  }),
};

export const CONSOLE_PANELS = {
  console: endpoint(none, ({ system }) => {
    const { isRaw, hasEnded } = dosState(system.os).console.value;
    const { start, ending } = system.checks;
    const hasReader = start.value !== null && !ending.value && system.state !== 'ended';
    return { isRaw, hasEnded, hasReader, directory: shellDirectory(system.os) };
  }),
};

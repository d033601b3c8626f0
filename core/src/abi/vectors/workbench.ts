/** workbench.library V40. */
import { LOCK } from '../dos/files';
import { Library } from '../exec/libraries';
import { MinList } from '../exec/lists';
import { type MsgPort, PORT } from '../exec/tasks';
import { openWindows } from '../intuition/open-windows';
import { blockResource, madeBy } from '../rules/handles';
import { type Breach, type CallSite, declareUse, questionable, type Use } from '../rules/rule';
import { embedded, pointer, ref, struct } from '../struct';
import { APTR, BOOL, MASK, STRING, ULONG } from '../types';
import { AppObject, DiskObject } from '../workbench';
import { IF_ZERO } from './failure';
import { a0, a1, a3, a6, d0, d1, fn, required, unchecked, withDefaults } from './vector';

export const WORKBENCH_NAME = 'workbench.library';

export class WorkbenchBase extends struct('WorkbenchBase', {
  library: embedded(Library),
  appObjects: embedded(MinList),
}) {}

export const APP_WINDOW = blockResource('AppWindow', 'removed');
export const APP_ICON = blockResource('AppIcon', 'removed');
export const APP_MENU_ITEM = blockResource('AppMenuItem', 'removed');

function useByAppObject(what: string, field: 'port' | 'target'): Use {
  return declareUse({
    what,
    label: 'given to Workbench',
    lasts: (exec, address) => {
      const base = exec.LibList.findName(WorkbenchBase, WORKBENCH_NAME);
      return Boolean(base?.appObjects.find(AppObject, (each) => each[field] === address));
    },
  });
}

const APP_PORT = useByAppObject('the port of an AppWindow, AppIcon or AppMenuItem', 'port');
const APP_ICONS_ICON = useByAppObject('the icon of an AppIcon', 'target');

/** The autodocs prescribe no order, but an icon could be dropped on the window in between. */
function windowIsStillOpen({ exec }: CallSite, appWindow: AppObject | null): Breach | null {
  return appWindow && !openWindows(exec).some(({ address }) => address === appWindow.target)
    ? questionable('was called after its window had been closed')
    : null;
}

const base = a6(
  'base',
  ref(() => WorkbenchBase),
);
const identity = [base, d0('id', unchecked(ULONG)), d1('userdata', unchecked(MASK))] as const;
const port = a1('msgport', PORT);
const text = a0('text', STRING);
const APP_OBJECT = pointer(() => AppObject);
const ADDS = { fails: IF_ZERO, sweep: { result: 0 } };

export const WORKBENCH_VECTORS = {
  WBInfo: fn(-90, BOOL, a0('lock', LOCK), a1('name', STRING)).with({
    fails: IF_ZERO,
    sweep: { result: 0 },
    context: 'process',
    mayWait: true,
    since: 39,
  }),
  ...withDefaults(
    { context: 'task', since: 36 },
    {
      AddAppWindowA: fn(-48, APTR, ...identity, port, a0('window', required(APTR))).with({
        ...ADDS,
        acquires: APP_WINDOW,
        keeps: (keep, _base, _id, _data, { address }: MsgPort) => keep(APP_PORT, address),
      }),
      RemoveAppWindow: fn(-54, BOOL, a0('appWindow', APP_OBJECT)).with({
        releases: APP_WINDOW,
        rules: [madeBy('AddAppWindowA'), windowIsStillOpen],
      }),
      AddAppIconA: fn(
        -60,
        APTR,
        ...identity,
        port,
        text,
        a3(
          'diskobj',
          ref(() => DiskObject),
        ),
      ).with({
        ...ADDS,
        acquires: APP_ICON,
        keeps(keep, _base, _id, _data, { address }: MsgPort, _text, icon) {
          keep(APP_PORT, address);
          keep(APP_ICONS_ICON, icon.address);
        },
      }),
      RemoveAppIcon: fn(-66, BOOL, a0('appIcon', APP_OBJECT)).with({
        releases: APP_ICON,
        rules: [madeBy('AddAppIconA')],
      }),
      AddAppMenuItemA: fn(-72, APTR, ...identity, port, text).with({
        ...ADDS,
        acquires: APP_MENU_ITEM,
        keeps: (keep, _base, _id, _data, { address }: MsgPort) => keep(APP_PORT, address),
      }),
      RemoveAppMenuItem: fn(-78, BOOL, a0('appMenuItem', APP_OBJECT)).with({
        releases: APP_MENU_ITEM,
        rules: [madeBy('AddAppMenuItemA')],
      }),
    },
  ),
};

/** Lists Intuition's screens and windows. */
import { gadgetsFrom } from '../../abi/intuition/gadgets';
import { IntuitionBase, screensOf } from '../../abi/intuition/intuitionbase';
import { PrivateScreen, PrivateWindow } from '../../abi/intuition/private';
import { Screen } from '../../abi/intuition/screens';
import { Window, windowsOf } from '../../abi/intuition/windows';
import { collectWalk, mergeWalks } from '../../abi/list-walks';
import { intuitionAddress } from '../../os/intuition/state';
import type { Os } from '../../os/kernel/os';
import { systemType } from '../desktop/controls';
import { activeWindow, textAt, titleOf, windowsOn } from '../desktop/desktop';
import { ownerName } from '../exec/naming';
import type { Inspected } from '../inspected';
import { mapListing, structSubject } from '../listing';
import { originSite } from '../origin';
import type { Listing, Row } from '../views';

export interface ScreenRow extends Row {
  readonly address: number;
  readonly title: string;
  readonly publicName: string;
  readonly size: string;
  readonly depth: number;
  readonly windows: number;
  /** This counts the locks and visitor windows of a public screen. */
  readonly visitors: number | null;
  readonly site: string;
}

export interface WindowRow extends Row {
  readonly address: number;
  readonly title: string;
  readonly screen: string;
  readonly box: string;
  readonly state: 'active' | '';
  /** The gadgets that Intuition adds to the border are not counted. */
  readonly gadgets: number;
  readonly owner: string;
  readonly site: string;
}

function screenList(os: Os): Listing<Screen> {
  const address = intuitionAddress(os).value;
  return collectWalk(() => (address ? screensOf(new IntuitionBase(os.memory.raw, address)) : []));
}

export function screenTitle({ memory, DefaultTitle }: Screen): string {
  return textAt(memory, DefaultTitle);
}

export function screenRows(system: Inspected): Listing<ScreenRow> {
  return mapListing(screenList(system.os), (screen) => {
    const { address, Width, Height, BitMap } = screen;
    const { PubNode } = screen.as(PrivateScreen);
    return {
      subject: structSubject(Screen, address),
      address,
      title: screenTitle(screen),
      publicName: PubNode?.psn_Node.name ?? '',
      size: `${Width}x${Height}`,
      depth: BitMap.Depth,
      windows: windowsOn(screen).length,
      visitors: PubNode?.psn_VisitorCount ?? null,
      site: originSite(system, address),
    };
  });
}

/** The windows go screen by screen, from front to back. */
export function windowRows(system: Inspected): Listing<WindowRow> {
  const { os } = system;
  const screens = screenList(os);
  const active = activeWindow(os);
  const rows = screens.rows.flatMap((screen) =>
    windowsOn(screen).map((window): WindowRow => {
      const { address, LeftEdge, TopEdge, Width, Height, FirstGadget, UserPort } = window;
      const gadgets = collectWalk(() => gadgetsFrom(FirstGadget)).rows;
      return {
        subject: structSubject(Window, address),
        address,
        title: titleOf(window),
        screen: screenTitle(screen),
        box: `${Width}x${Height} at ${LeftEdge},${TopEdge}`,
        state: window.is(active) ? 'active' : '',
        gadgets: gadgets.filter((gadget) => !systemType(gadget)).length,
        owner: ownerName(os, UserPort?.mp_SigTask ?? window.as(PrivateWindow).Opener),
        site: originSite(system, address),
      };
    }),
  );
  const walks = screens.rows.map((screen) => collectWalk(() => windowsOf(screen)));
  return { rows, problem: screens.problem ?? mergeWalks(walks).problem };
}

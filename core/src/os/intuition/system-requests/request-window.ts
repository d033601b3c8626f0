/** Lays out, opens and draws the window of a system requester. */
import { GACT, Gadget, gadgetsFrom, GTYP } from '../../../abi/intuition/gadgets';
import { IDCMP } from '../../../abi/intuition/idcmp';
import { FRAME } from '../../../abi/intuition/imageclass';
import { IntuiText } from '../../../abi/intuition/imagery';
import { MAXPUBSCREENNAME, PEN, Screen } from '../../../abi/intuition/screens';
import { WFLG, Window } from '../../../abi/intuition/windows';
import { readString, writeString } from '../../../abi/memory';
import { embedded, struct } from '../../../abi/struct';
import { Table } from '../../../machine/checkpoint';
import { allocateSystem, freeSystem } from '../../exec/memory/heap';
import { SetFont } from '../../graphics/text/fonts';
import { TextLength } from '../../graphics/text/text';
import type { Allocator } from '../../kernel/allocator-seam';
import { procedure } from '../../kernel/calls/procedure';
import { moduleState } from '../../kernel/module-state';
import { Os } from '../../kernel/os';
import { drawGadgets } from '../gadgets/refresh';
import { type Box, box, inset, moved } from '../render/box';
import { paint } from '../render/canvas';
import { drawFrame } from '../render/frames';
import { pensOf } from '../render/pens';
import { borrow, giveBack } from '../render/scratch';
import { measuring } from '../render/texts';
import { ScreenToFront } from '../screens/arrange';
import { drawTitle } from '../screens/title-bar';
import { findPublicScreen } from '../screens/workbench';
import { drawInfoOf, isUsable, lockIntuition, unlockIntuition } from '../state';
import { drawingIn } from '../windows/frame';
import { innerBox, titleBarHeight } from '../windows/geometry';
import { CloseWindow, openWindow } from '../windows/open-window';
import type { WindowTags } from '../windows/window-tags';
import type { RequestTexts } from './texts';

const DEFAULT_TITLE = 'System Request';
const MAX_BUTTONS = 32;
/** These are the gaps across and down between the parts of the window, and the padding inside them. */
const GAP = { x: 4, y: 2 };
const BODY_PADDING = { x: 20, y: 6 };
const BUTTON_PADDING = { x: 12, y: 3 };

class Button extends struct('Gadget', { gadget: embedded(Gadget), label: embedded(IntuiText) }) {}

interface RequestLayout {
  readonly width: number;
  readonly height: number;
  /** These boxes are measured from the inside of the window. */
  readonly body: Box;
  readonly buttons: readonly Box[];
}

/** The window's buttons and their labels are in this block. */
const blocks = moduleState(() => new Table<number, number>());

export function isRequestWindow(os: Os, { address }: Window): boolean {
  return blocks(os).has(address);
}

function withText<T>(os: Os, text: string, use: (address: number) => T): T {
  const address = borrow(os, text.length + 1);
  writeString(os.memory, address, text);
  const result = use(address);
  giveBack(os, address);
  return result;
}

function layOut(os: Os, screen: Screen, { lines, buttons }: RequestTexts): RequestLayout {
  const { dri_Font: font } = drawInfoOf(screen);
  const widthOf = (text: string): number =>
    measuring(os, (rp) => {
      SetFont(os, rp, font);
      return withText(os, text, (address) => TextLength(os, rp, address, text.length));
    });
  const widths = buttons.map((label) => widthOf(label) + 2 * BUTTON_PADDING.x);
  const total = widths.reduce((sum, each) => sum + each, 0);
  const wanted = Math.max(
    total + GAP.x * (widths.length - 1),
    ...lines.map((line) => widthOf(line) + 2 * BODY_PADDING.x),
  );
  const buttonHeight = font.tf_YSize + 2 * BUTTON_PADDING.y;
  // What does not fit is cut from the text, so that the buttons can always be reached.
  const across = Math.min(wanted, screen.Width - screen.WBorLeft - screen.WBorRight - 2 * GAP.x);
  const room =
    screen.Height - titleBarHeight(screen) - screen.WBorBottom - buttonHeight - 3 * GAP.y;
  const body = box(
    GAP.x,
    GAP.y,
    across,
    Math.min(lines.length * (font.tf_YSize + 1) + 2 * BODY_PADDING.y, room),
  );
  const top = body.Top + body.Height + GAP.y;
  const scale = Math.min(1, across / total);
  const spare = across - total * scale;
  let left = GAP.x + (widths.length === 1 ? spare / 2 : 0);
  const boxes = widths.map((width) => {
    const place = box(Math.round(left), top, Math.floor(width * scale), buttonHeight);
    left += width * scale + spare / Math.max(1, widths.length - 1);
    return place;
  });
  return { width: across + 2 * GAP.x, height: top + buttonHeight + GAP.y, body, buttons: boxes };
}

/** From the left, the buttons have the numbers 1, 2 and so on, but the last has 0. */
function buildButtons(
  os: Os,
  screen: Screen,
  labels: readonly string[],
  boxes: readonly Box[],
): number {
  const block = allocateSystem(
    os,
    labels.reduce((size, label) => size + Button.size + label.length + 1, 0),
  );
  let text = block + labels.length * Button.size;
  for (const [index, { Left, Top, Width, Height }] of block ? boxes.entries() : []) {
    const { gadget, label, address } = new Button(os.memory, block + index * Button.size);
    const isLast = index === labels.length - 1;
    writeString(os.memory, text, labels[index] ?? '');
    Object.assign(label, {
      FrontPen: drawInfoOf(screen).pen(PEN.TEXTPEN),
      LeftEdge: BUTTON_PADDING.x,
      TopEdge: BUTTON_PADDING.y,
      ITextFont: screen.Font,
      IText: text,
    });
    Object.assign(gadget, {
      NextGadget: isLast ? 0 : address + Button.size,
      LeftEdge: Left + screen.WBorLeft,
      TopEdge: Top + titleBarHeight(screen),
      Width,
      Height,
      Activation: GACT.RELVERIFY,
      GadgetType: GTYP.BOOLGADGET,
      GadgetText: label,
      GadgetID: isLast ? 0 : index + 1,
    });
    text += (labels[index]?.length ?? 0) + 1;
  }
  return block;
}

const drawContents = drawingIn(
  'DrawSystemRequest',
  (os, window, { layout, lines }: { layout: RequestLayout; lines: readonly string[] }) => {
    const drawInfo = drawInfoOf(window.WScreen);
    const pens = pensOf(drawInfo);
    const inner = innerBox(window);
    const body = moved(layout.body, inner.Left, inner.Top);
    const lineHeight = drawInfo.dri_Font.tf_YSize + 1;
    paint(os, window.RPort, (canvas) => {
      SetFont(os, canvas.rp, drawInfo.dri_Font);
      canvas.chequer(pens.SHINEPEN, pens.BACKGROUNDPEN, inner);
      drawFrame(canvas, body, pens, {
        type: FRAME.BUTTON,
        isRecessed: true,
        fill: pens.BACKGROUNDPEN,
      });
      for (const button of layout.buttons)
        drawFrame(canvas, moved(button, inner.Left, inner.Top), pens, {
          type: FRAME.BUTTON,
          fill: pens.BACKGROUNDPEN,
        });
      const { Left, Top, Width, Height } = inset(body, BODY_PADDING.x, BODY_PADDING.y);
      for (const [index, line] of lines.slice(0, Math.floor(Height / lineHeight)).entries())
        withText(os, line, (address) =>
          drawTitle(
            canvas,
            pens.TEXTPEN,
            address,
            box(Left, Top + index * lineHeight, Width, lineHeight),
          ),
        );
    });
    return drawGadgets(os, gadgetsFrom(window.FirstGadget), window, null);
  },
);

/** The requester opens on the screen of `client`, or else on the default public screen. */
export const openRequestWindow = procedure(
  'OpenSystemRequest',
  (client: Window | null, texts: RequestTexts, idcmp: number, allocator: Allocator) => ({
    client,
    texts: { ...texts, buttons: texts.buttons.slice(-MAX_BUTTONS) },
    idcmp,
    allocator,
  }),
)
  .do(lockIntuition)
  .finally(unlockIntuition)
  .set('client', (os, { client }) => (client && isUsable(os, client) ? client : null))
  .let('found', (os, { client }) => client?.WScreen ?? findPublicScreen(os, null))
  .returnIf(
    (_, { found }) => !found,
    () => null,
  )
  .let('screen', (_, { found }) => found as Screen)
  .let('layout', (os, { screen, texts }) => layOut(os, screen, texts))
  .let('block', (os, { screen, texts, layout }) =>
    buildButtons(os, screen, texts.buttons, layout.buttons),
  )
  .let('window', (os, { client, screen, texts, layout, block, idcmp, allocator }) => {
    const title =
      texts.title ||
      (client?.Title ? readString(os.memory, client.Title, MAXPUBSCREENNAME) : DEFAULT_TITLE);
    const tags: WindowTags = {
      [client ? 'CustomScreen' : 'PubScreen']: screen.address,
      InnerWidth: layout.width,
      InnerHeight: layout.height,
      Flags: WFLG.DRAGBAR | WFLG.DEPTHGADGET | WFLG.ACTIVATE | WFLG.RMBTRAP | WFLG.NOCAREREFRESH,
      IDCMP: IDCMP.GADGETUP | IDCMP.VANILLAKEY | idcmp,
      Gadgets: block,
    };
    return block ? openWindow(os, tags, { allocator, title }) : null;
  })
  .do((os, { window, screen, block, layout, texts }) => {
    if (!window) return freeSystem(os, block);
    blocks(os).set(window.address, block);
    ScreenToFront(os, screen);
    return drawContents(os, window, { layout, lines: texts.lines });
  })
  .returns((_, { window }) => window);

export const closeRequestWindow = procedure('CloseSystemRequest', (window: Window) => ({ window }))
  .do((os, { window }) => CloseWindow(os, window))
  .returns((os, { window }): undefined => {
    freeSystem(os, blocks(os).get(window.address) ?? 0);
    blocks(os).delete(window.address);
  });

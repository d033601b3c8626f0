/** EasyRequest, AutoRequest and their parts. Each is printed, and is cancelled unless there is a user. */
import { MsgPort } from '../../../abi/exec/tasks';
import { IEQUALIFIER } from '../../../abi/input';
import { Gadget, gadgetsFrom } from '../../../abi/intuition/gadgets';
import { IDCMP, IntuiMessage } from '../../../abi/intuition/idcmp';
import { IntuiText } from '../../../abi/intuition/imagery';
import { EasyStruct } from '../../../abi/intuition/requesters';
import { Window } from '../../../abi/intuition/windows';
import { ULONG } from '../../../abi/types';
import { inputBase } from '../../devices/input/base';
import { GetMsg, ReplyMsg, WaitPort } from '../../exec/ports';
import type { Allocator } from '../../kernel/allocator-seam';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { Os } from '../../kernel/os';
import { borrow, giveBack } from '../render/scratch';
import { ScreenToFront } from '../screens/arrange';
import { intuitionBase, isUsable } from '../state';
import { systemTypeOf } from '../windows/system-gadgets';
import { isAgreedTo } from './agreement';
import { closeRequestWindow, openRequestWindow } from './request-window';
import { autoTexts, easyTexts, logRequest, type RequestTexts } from './texts';

const CANCEL = 0;
const LEFTMOST = 1;
const OTHER_MESSAGE = -1;
const NOT_SATISFIED = -2;

/** A Build function returns an answer in place of a window that it cannot open. */
function isAnswer(window: number): boolean {
  return window === CANCEL || window === LEFTMOST;
}

/** The input task cannot wait for input, so a requester of its own would stop everything. */
function build(
  os: Os,
  client: number,
  texts: RequestTexts,
  idcmp: number,
  allocator: Allocator,
): Outcome<Window | null> {
  logRequest(os, texts);
  if (isAgreedTo(os, texts)) return new Window(os.memory, LEFTMOST);
  if (!os.options.hasUser || os.thisTask.is(inputBase(os)?.id_Task ?? null)) return null;
  // A process's pr_WindowPtr is often passed on, and -1 there is no window.
  const window = client && client !== 0xffffffff ? new Window(os.memory, client) : null;
  return openRequestWindow(os, window, texts, idcmp, allocator);
}

export function BuildEasyRequestArgs(
  os: Os,
  client: number,
  easy: EasyStruct,
  idcmp: number,
  args: number,
): Outcome<Window | null> {
  return build(os, client, easyTexts(os, easy, args), idcmp, 'BuildEasyRequestArgs');
}

type AutoTexts = [body: IntuiText | null, positive: IntuiText | null, negative: IntuiText | null];

export function BuildSysRequest(
  os: Os,
  client: number,
  ...[body, positive, negative, idcmp]: [...AutoTexts, idcmp: number, ...size: number[]]
): Outcome<Window | null> {
  return build(os, client, autoTexts(os, body, positive, negative), idcmp, 'BuildSysRequest');
}

export function FreeSysRequest(os: Os, window: number): Outcome<undefined> {
  return isAnswer(window) ? undefined : closeRequestWindow(os, new Window(os.memory, window));
}

/** Left Amiga with V stands for the leftmost button, and with B for the rightmost. */
function answerTo(window: Window, { Class, Code, Qualifier, IAddress }: IntuiMessage): number {
  if (Class === IDCMP.GADGETUP) return new Gadget(window.memory, IAddress).GadgetID;
  if (Class !== IDCMP.VANILLAKEY) return OTHER_MESSAGE;
  const key = Qualifier & IEQUALIFIER.LCOMMAND ? String.fromCharCode(Code).toLowerCase() : '';
  if (key === 'v')
    return gadgetsFrom(window.FirstGadget).find((each) => !systemTypeOf(each))?.GadgetID ?? CANCEL;
  return key === 'b' ? CANCEL : NOT_SATISFIED;
}

function takeAnswer(os: Os, window: Window, port: MsgPort, classPointer: number): number {
  for (let message; (message = GetMsg(os, port)?.as(IntuiMessage));) {
    const answer = answerTo(window, message);
    if (answer === OTHER_MESSAGE && classPointer) os.memory.write32(classPointer, message.Class);
    ReplyMsg(os, message.ExecMessage);
    if (answer !== NOT_SATISFIED) return answer;
  }
  return NOT_SATISFIED;
}

export const SysReqHandler = procedure(
  'SysReqHandler',
  (address: number, classPointer: number, waits: boolean) => ({ address, classPointer, waits }),
)
  .returnIf(
    (_, { address }) => isAnswer(address),
    (_, { address }) => address,
  )
  .let('window', (os, { address }) => new Window(os.memory, address))
  .let('port', (os, { window }) => (isUsable(os, window) ? window.UserPort : null))
  .do((os, { port, waits }) => port && waits && WaitPort(os, port))
  .returns((os, { window, port, classPointer }) =>
    port ? takeAnswer(os, window, port, classPointer) : CANCEL,
  );

/** Returns the answer, and the class of the message if that is what ended the requester. */
export const askUser = procedure(
  'SystemRequest',
  (client: number, texts: RequestTexts, idcmp: number) => ({
    client,
    texts,
    idcmp,
    answer: NOT_SATISFIED,
  }),
)
  .let('front', (os) => intuitionBase(os).FirstScreen)
  .let('window', (os, { client, texts, idcmp }) => build(os, client, texts, idcmp, 'system'))
  .returnIf(
    (_, { window }) => !window,
    () => ({ answer: CANCEL, messageClass: 0 }),
  )
  .let('classPointer', (os) => borrow(os, ULONG.size))
  .finally((os, { classPointer }) => giveBack(os, classPointer))
  .while(
    (_, { answer }) => answer === NOT_SATISFIED,
    (loop) =>
      loop.set('answer', (os, { window, classPointer }) =>
        SysReqHandler(os, window?.address ?? CANCEL, classPointer, true),
      ),
  )
  .do((os, { window }) => FreeSysRequest(os, window?.address ?? CANCEL))
  .do((os, { front }) => front && ScreenToFront(os, front))
  .returns((os, { answer, classPointer }) => ({
    answer,
    messageClass: os.memory.read32(classPointer),
  }));

export const EasyRequestArgs = procedure(
  'EasyRequestArgs',
  (client: number, easy: EasyStruct, idcmpPointer: number, args: number) => ({
    client,
    easy,
    idcmpPointer,
    args,
  }),
)
  .let('result', (os, { client, easy, idcmpPointer, args }) =>
    askUser(os, client, easyTexts(os, easy, args), idcmpPointer && os.memory.read32(idcmpPointer)),
  )
  .returns((os, { result: { answer, messageClass }, idcmpPointer }) => {
    if (answer === OTHER_MESSAGE) os.memory.write32(idcmpPointer, messageClass);
    return answer;
  });

export const AutoRequest = procedure(
  'AutoRequest',
  (
    client: number,
    ...[body, positive, negative, yesFlags, noFlags]: [
      ...AutoTexts,
      yes: number,
      no: number,
      ...size: number[],
    ]
  ) => ({
    client,
    body,
    positive,
    negative,
    yesFlags,
    noFlags,
  }),
)
  .let('result', (os, { client, body, positive, negative, yesFlags, noFlags }) =>
    askUser(os, client, autoTexts(os, body, positive, negative), yesFlags | noFlags),
  )
  .returns(
    (_, { result: { answer, messageClass }, yesFlags }) =>
      answer === LEFTMOST || (messageClass & yesFlags) !== 0,
  );

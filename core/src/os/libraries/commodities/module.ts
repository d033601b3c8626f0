import { COMMODITIES_NAME, CxBase, CxMsg } from '../../../abi/commodities';
import type { Library } from '../../../abi/exec/libraries';
import { COMMODITIES_VECTORS } from '../../../abi/vectors/commodities';
import { INPUT_NAME } from '../../devices/input/base';
import { describeHandler } from '../../devices/input/handlers';
import { initialiseServedPort, portServer } from '../../exec/ports';
import { implement } from '../../kernel/calls/library-call';
import type { Os } from '../../kernel/os';
import { KEYMAP_NAME } from '../keymap/module';
import { onDemandLibrary } from '../on-demand';
import * as expressions from './expressions';
import * as messages from './messages';
import * as objects from './objects';
import { AddIEvents, commoditiesHandler } from './routing';
import { commoditiesState } from './state';

/** The handler comes before Intuition's, so that a hot key never reaches a window. */
const HANDLER_PRIORITY = 53;

/** A message is freed as soon as it is replied, so that any later use of it shows. */
const takeReplies = portServer('CommoditiesTakesReply', (os, { mp_MsgList }) =>
  messages.DisposeCxMsg(os, mp_MsgList.removeHead(CxMsg)),
);

function init(os: Os, library: Library): Library {
  const base = library.as(CxBase);
  commoditiesState(os).base.value = base.address;
  for (const list of [base.cx_Brokers, base.cx_Waiting, base.cx_Passed]) list.initialise();
  initialiseServedPort(os, base.cx_ReplyPort, takeReplies);
  describeHandler(os, base.cx_Handler, library, HANDLER_PRIORITY, commoditiesHandler);
  return library;
}

export const commoditiesLibrary = onDemandLibrary({
  name: COMMODITIES_NAME,
  purpose: 'Lets programs watch and change the input stream, for hot keys above all.',
  version: 40,
  needs: [INPUT_NAME, KEYMAP_NAME],
  baseSize: CxBase.size,
  init,
  functions: implement(COMMODITIES_VECTORS, {
    ...objects,
    ...messages,
    ...expressions,
    AddIEvents,
  }),
});

/** These two libraries behave as on a system that has no data types installed. */
import { ERROR, ERROR_TEXT } from '../../abi/dos/errors';
import { readString } from '../../abi/memory';
import {
  AMIGAGUIDE_VECTORS,
  DATATYPES_VECTORS,
  DTA,
  DTERROR,
  DTST,
  HTERR,
} from '../../abi/vectors/datatypes';
import { Table } from '../../machine/checkpoint';
import { examineName } from '../dos/client/fs/examine';
import { attempt, SetIoErr } from '../dos/context';
import { free, newString } from '../exec/memory/heap';
import type { Outcome } from '../kernel/calls/continuation';
import { implement } from '../kernel/calls/library-call';
import { procedure } from '../kernel/calls/procedure';
import { moduleState } from '../kernel/module-state';
import type { Os } from '../kernel/os';
import * as sessions from './guide-sessions';
import { onDemandLibrary } from './on-demand';
import { readTags } from './utility/tag-list';

const TEXTS: Readonly<Record<number, string | undefined>> = {
  [DTERROR.UNKNOWN_DATATYPE]: 'Unknown data type for %s',
  [HTERR.NOT_ENOUGH_MEMORY]: 'Not enough memory',
  [HTERR.CANT_OPEN_DATABASE]: 'Cannot open the database',
};

/** A text is put in guest memory when it is first asked for, and stays there. */
const textAddresses = moduleState(() => new Table<string, number>());

/** Programs pass on whatever IoErr gave them, so the errors of DOS have their texts too. */
function errorText(os: Os, id: number): number {
  const text = TEXTS[id] ?? ERROR_TEXT[id] ?? '';
  const address = textAddresses(os).get(text) ?? newString(os, text);
  if (address) textAddresses(os).set(text, address);
  return address;
}

function failWith(code: number): (os: Os) => number {
  return (os) => {
    SetIoErr(os, code);
    return 0;
  };
}

const unknownType = failWith(DTERROR.UNKNOWN_DATATYPE);

/** A file that is not there gives the error of DOS. */
const identify = procedure('IdentifyDataType', (name: string) => ({ name }))
  .do((os, { name }) => examineName(os, name))
  .returns(unknownType);

function NewDTObjectA(os: Os, name: number, attrs: number): Outcome<number> {
  const source = readTags(os, attrs).get(DTA.SourceType) ?? DTST.FILE;
  if (source !== DTST.FILE || !name) return unknownType(os);
  return attempt(os, 0, () => identify(os, readString(os.memory, name)));
}

/** Nothing was handed out, so only null is right. Freeing lets the checks say what else it is. */
function givingBack(caller: string): (os: Os, handle: number) => void {
  return (os, handle) => free(os, handle, null, caller);
}

/** These stand for the functions that work on an object or a document, of which there are none. */
const nothingDone = (): number => 0;
const nothingToDo = (): undefined => undefined;
const notInList = (): number => -1;

export const datatypesLibrary = onDemandLibrary({
  name: 'datatypes.library',
  purpose: 'Opens pictures, sounds and texts by their type. Here it knows no types.',
  version: 40,
  functions: implement(DATATYPES_VECTORS, {
    ObtainDataTypeA: unknownType,
    ReleaseDataType: givingBack('ReleaseDataType'),
    NewDTObjectA,
    DisposeDTObject: givingBack('DisposeDTObject'),
    ...{ SetDTAttrsA: nothingDone, GetDTAttrsA: nothingDone, DoDTMethodA: nothingDone },
    ...{ AddDTObject: notInList, RemoveDTObject: notInList, RefreshDTObjectA: nothingToDo },
    ...{ GetDTMethods: nothingDone, GetDTTriggerMethods: nothingDone },
    ...{ DoAsyncLayout: nothingDone, PrintDTObjectA: nothingDone, DrawDTObjectA: nothingDone },
    ...{ ObtainDTDrawInfoA: nothingDone, ReleaseDTDrawInfo: nothingToDo },
    GetDTString: errorText,
  }),
});

export const amigaguideLibrary = onDemandLibrary({
  name: 'amigaguide.library',
  purpose: 'Shows help documents through their data type. Here none can be opened.',
  version: 40,
  functions: implement(AMIGAGUIDE_VECTORS, {
    OpenAmigaGuideA: failWith(HTERR.CANT_OPEN_DATABASE),
    ...sessions,
    LoadXRef: failWith(ERROR.OBJECT_WRONG_TYPE),
    // No table of cross references can have been loaded, so there is none to lock or to expunge.
    ...{ LockAmigaGuideBase: nothingDone, UnlockAmigaGuideBase: nothingToDo },
    ExpungeXRef: nothingToDo,
    ...{ ReplyAmigaGuideMsg: nothingToDo, SendAmigaGuideCmdA: nothingDone },
    ...{ SetAmigaGuideContextA: nothingDone, SendAmigaGuideContextA: nothingDone },
    ...{ SetAmigaGuideAttrsA: nothingDone, GetAmigaGuideAttr: nothingDone },
    RemoveAmigaGuideHostA: nothingDone,
    AddAmigaGuideHostA: unknownType,
    GetAmigaGuideString: errorText,
  }),
});

/** The file requester. */
import { ASLFR, FileRequester } from '../../abi/asl';
import type { Window } from '../../abi/intuition/windows';
import type { Struct } from '../../abi/struct';
import { examineName } from '../dos/client/fs/examine';
import { lockObject, parentLock, UnLock } from '../dos/client/fs/locks';
import { nameOfLock } from '../dos/client/fs/full-names';
import { directoryOf, joinPath, lastName } from '../dos/client/fs/path-strings';
import { optional } from '../dos/dos-error';
import { sameName } from '../dos/handlers/storage/storage';
import { askUser } from '../intuition/system-requests/requests';
import type { Outcome } from '../kernel/calls/continuation';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';
import { makeDrawer } from '../libraries/parsed-files';
import { dialog, type DialogState } from './dialog/dialog';
import { type Action, COMMON, type Control, type Form, neighbour } from './dialog/form';
import { setArguments } from './file-arguments';
import { type Entry, listDrawer, listVolumes } from './file-lists';
import { setText, settingsOf, textAt } from './requesters';

const { FIRST_OWN } = COMMON;
const ID = {
  LIST: FIRST_OWN,
  PATTERN: FIRST_OWN + 1,
  DRAWER: FIRST_OWN + 2,
  FILE: FIRST_OWN + 3,
  VOLUMES: FIRST_OWN + 4,
  PARENT: FIRST_OWN + 5,
  SELECT_ALL: FIRST_OWN + 6,
} as const;
const NONE = -1;

interface State extends DialogState {
  readonly requester: FileRequester;
  readonly isSaving: boolean;
  readonly takesSeveral: boolean;
  readonly showsPattern: boolean;
  readonly isForDrawers: boolean;
  readonly drawer: string;
  readonly file: string;
  readonly pattern: string;
  readonly entries: readonly Entry[];
  readonly showsVolumes: boolean;
  /** This is the index of the entry that was last picked. */
  readonly current: number;
}

const inDrawer = procedure('AslEntersDrawer', (state: State, drawer: string) => ({ state, drawer }))
  .let('entries', (os, { state, drawer }) => listDrawer(os, state.requester, drawer, state.pattern))
  .returns((_, { state, drawer, entries }): State => {
    const current = entries.findIndex((each) => sameName(each.name, state.file));
    return { ...state, drawer, entries, current, showsVolumes: false };
  });

function withVolumes(os: Os, state: State): State {
  return { ...state, entries: listVolumes(os), current: NONE, showsVolumes: true };
}

function start(os: Os, address: Struct): Outcome<State> {
  const requester = address.as(FileRequester);
  const has = (tag: number): boolean => Boolean(settingsOf(os, requester).tags[tag]);
  const state = {
    requester,
    isSaving: has(ASLFR.DoSaveMode),
    takesSeveral: has(ASLFR.DoMultiSelect) && !has(ASLFR.DoSaveMode) && !has(ASLFR.DrawersOnly),
    showsPattern: has(ASLFR.DoPatterns),
    isForDrawers: has(ASLFR.DrawersOnly),
    ...{ file: textAt(os, requester.fr_File), pattern: textAt(os, requester.fr_Pattern) },
    ...{ drawer: '', entries: [], showsVolumes: false, current: NONE },
  };
  return inDrawer(os, state, textAt(os, requester.fr_Drawer));
}

function formOf(state: State): Form {
  const field = (id: number, label: string, value: string): Control[] => [
    { id, kind: 'STRING', label, value },
  ];
  const places = [
    { id: ID.VOLUMES, label: 'Volumes', key: 'V' },
    { id: ID.PARENT, label: 'Parent', key: 'P' },
  ];
  return {
    lists: [{ id: ID.LIST, kind: 'LISTVIEW', items: state.entries, value: state.current }],
    rows: [
      ...(state.showsPattern ? [field(ID.PATTERN, 'Pattern', state.pattern)] : []),
      field(ID.DRAWER, 'Drawer', state.drawer),
      ...(state.isForDrawers ? [] : [field(ID.FILE, 'File', state.file)]),
    ],
    buttons: places.map(({ id, label }) => ({ id, label, kind: 'BUTTON' })),
    commands: [
      ...places,
      ...(state.takesSeveral ? [{ id: ID.SELECT_ALL, label: 'Select All', key: 'A' }] : []),
    ],
    focus: state.isForDrawers ? ID.DRAWER : ID.FILE,
  };
}

function withMarks(state: State, isMarked: (entry: Entry, index: number) => boolean): State {
  const entries = state.entries.map((entry, index) => ({
    ...entry,
    isMarked: !entry.isHighlighted && isMarked(entry, index),
  }));
  return { ...state, entries };
}

/** Makes an entry the only one that is selected. */
function selecting(state: State, index: number): State {
  const entry = state.entries[index];
  const file = entry && !entry.isHighlighted ? entry.name : state.file;
  return { ...withMarks(state, () => false), current: index, file };
}

/** The file that was selected before stays selected. */
function toggling(state: State, index: number, { name, isMarked }: Entry): State {
  const isMarkedNow = !isMarked && index !== state.current;
  const marked = withMarks(state, (each, at) =>
    at === index ? isMarkedNow : each.isMarked === true || at === state.current,
  );
  return { ...marked, current: NONE, file: isMarkedNow ? name : '' };
}

/** The root of a volume has the list of volumes above it. */
const inParent = procedure('AslEntersParent', (state: State) => ({ state }))
  .let('lock', (os, { state }) => optional(() => lockObject(os, state.drawer)))
  .finally((os, { lock }) => UnLock(os, lock))
  .let('parent', (os, { lock }) => lock && optional(() => parentLock(os, lock)))
  .finally((os, { parent }) => UnLock(os, parent))
  .let('name', (os, { parent }) => parent && optional(() => nameOfLock(os, parent)))
  .returns((os, { state, name }) => (name ? inDrawer(os, state, name) : withVolumes(os, state)));

/** A requester for saving offers to create a drawer that does not exist. */
const accepting = procedure('AslAccepts', (state: State, window: Window) => ({
  window,
  state: {
    ...state,
    drawer: joinPath(state.drawer, directoryOf(state.file)).replace(/([^/:])\/$/, '$1'),
    file: lastName(state.file),
  },
}))
  .let('info', (os, { state }) => optional(() => examineName(os, state.drawer)))
  .returnIf(
    (_, { state, info }) => info !== null || !state.isSaving,
    (_, { state }): State => ({ ...state, isAccepted: true }),
  )
  .let('reply', (os, { state, window }) => {
    const lines = [`The drawer "${state.drawer}"`, 'does not exist.'];
    return askUser(os, window.address, { title: '', lines, buttons: ['Create', 'Cancel'] }, 0);
  })
  .do((os, { state, reply }) => reply.answer && makeDrawer(os, state.drawer))
  .set('info', (os, { state }) => optional(() => examineName(os, state.drawer)))
  .returns((os, { state, info }): Outcome<State> =>
    info ? { ...state, isAccepted: true } : inDrawer(os, state, state.drawer),
  );

/** Return in the File field enters a drawer that is named there, or is selected in the list. */
const fileEntered = procedure('AslTakesName', (state: State, window: Window) => {
  const selected = state.entries[state.current];
  const name = selected?.isHighlighted ? selected.name : state.file;
  const file = selected?.isHighlighted ? state.file : '';
  return { state, window, name, file, path: joinPath(state.drawer, name) };
})
  .let('info', (os, { name, path }) => (name ? optional(() => examineName(os, path)) : null))
  .returns((os, { state, window, file, path, info }) =>
    info?.isDirectory ? inDrawer(os, { ...state, file }, path) : accepting(os, state, window),
  );

/** A double-click must not overwrite a file by accident, so it does not end a requester for saving. */
function clicked(os: Os, state: State, action: Action, window: Window): Outcome<State> {
  const { code: index, isShifted, isQuick } = action;
  const entry = state.entries[index];
  if (!entry) return state;
  if (entry.isHighlighted) return inDrawer(os, state, joinPath(state.drawer, entry.name));
  if (isShifted && state.takesSeveral) return toggling(state, index, entry);
  const isDouble = isQuick && index === state.current && !state.isSaving;
  return isDouble ? accepting(os, state, window) : selecting(state, index);
}

function react(os: Os, state: State, action: Action, window: Window): Outcome<State> {
  switch (action.id) {
    case ID.LIST:
      return clicked(os, state, action, window);
    case COMMON.PREVIOUS:
    case COMMON.NEXT:
      return selecting(state, neighbour(action, state.current, state.entries.length));
    case ID.SELECT_ALL:
      return withMarks(state, () => true);
    case ID.VOLUMES:
      return state.showsVolumes ? inDrawer(os, state, state.drawer) : withVolumes(os, state);
    case ID.PARENT:
      return inParent(os, state);
    case ID.FILE:
      return fileEntered(os, state, window);
    case COMMON.OK:
      return accepting(os, state, window);
    case ID.DRAWER:
      if (!state.isForDrawers) return inDrawer(os, state, state.drawer);
      return fileEntered(os, { ...state, file: '' }, window);
    default:
      return inDrawer(os, state, state.drawer);
  }
}

const accept = procedure('AslReturnsFiles', (state: State) => {
  const marked = state.entries.filter(({ isMarked }) => isMarked).map(({ name }) => name);
  return { ...state, names: marked.length > 0 ? marked : [state.file] };
})
  .do((os, { requester, drawer, file, pattern, names, takesSeveral }) => {
    setText(os, requester, ASLFR.InitialDrawer, drawer);
    setText(os, requester, ASLFR.InitialFile, file || (names[0] ?? ''));
    setText(os, requester, ASLFR.InitialPattern, pattern);
    return takesSeveral && setArguments(os, requester, drawer, names);
  })
  .returns((_, { drawer, names }) =>
    names.map((name) => (name ? joinPath(drawer, name) : drawer)).join(', '),
  );

export const askForFile = dialog<State>('FileRequester', {
  defaultTitle: 'Select a File',
  start,
  formOf,
  withFields(state, fields) {
    const { [ID.DRAWER]: drawer = '', [ID.FILE]: file = state.file } = fields;
    const typed = { ...state, drawer, file, pattern: fields[ID.PATTERN] ?? state.pattern };
    // What the user has typed counts before what was selected.
    return file === state.file && drawer === state.drawer ? typed : selecting(typed, NONE);
  },
  react,
  accept,
});

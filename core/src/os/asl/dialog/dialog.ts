/**
 * Runs a requester. Each kind has a state, which is plain data: it says what form shows that state,
 * and what state an action leads to. The gadgets follow from that.
 */
import { ASL } from '../../../abi/asl';
import type { Screen } from '../../../abi/intuition/screens';
import type { Window } from '../../../abi/intuition/windows';
import type { Struct } from '../../../abi/struct';
import { ActivateGadget } from '../../intuition/input/gadget-input';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { settingsOf, textAt } from '../requesters';
import { type Action, COMMON, type Fields, type Form } from './form';
import { addPanel, EMPTY_PANEL, fieldsOf, gadgetWithId, removePanel, updatePanel } from './gadgets';
import { type Input, nextInput } from './input';
import { closeFrame, findPlace, openFrame } from './window';

export interface DialogState {
  /** The user has made a choice, and the requester is to close. */
  readonly isAccepted?: boolean;
}

export interface Dialog<State extends DialogState> {
  readonly defaultTitle: string;
  readonly start: (os: Os, requester: Struct, screen: Screen) => Outcome<State>;
  readonly formOf: (state: State) => Form;
  /** Takes in what the user has typed, before an action is carried out. */
  readonly withFields: (state: State, fields: Fields) => State;
  /** It is not asked about the negative button. */
  readonly react: (os: Os, state: State, action: Action, window: Window) => Outcome<State>;
  /** Puts the choice into the requester's struct, and returns it in words. */
  readonly accept: (os: Os, state: State) => Outcome<string>;
}

/** This gives the user's choice in words, or null. It throws a DosError if the window cannot open. */
export type Ask = (os: Os, requester: Struct) => Outcome<string | null>;

interface Texts {
  readonly title: string;
  readonly positive: string;
  readonly negative: string;
}

const NO_INPUT_YET: Input = { what: 'activated', time: [0, 0] };

function textsOf(os: Os, requester: Struct, defaultTitle: string): Texts {
  const { tags } = settingsOf(os, requester);
  return {
    title: textAt(os, tags[ASL.TitleText]) || defaultTitle,
    positive: textAt(os, tags[ASL.PositiveText]) || 'OK',
    negative: textAt(os, tags[ASL.NegativeText]) || 'Cancel',
  };
}

function withAnswers(form: Form, { positive, negative }: Texts): Form {
  return {
    ...form,
    buttons: [
      { id: COMMON.OK, kind: 'BUTTON', label: positive },
      ...form.buttons,
      { id: COMMON.CANCEL, kind: 'BUTTON', label: negative },
    ],
  };
}

function actionIn({ what }: Input): Action | null {
  return typeof what === 'string' ? null : what;
}

export function dialog<State extends DialogState>(name: string, kind: Dialog<State>): Ask {
  const formOf = ({ state, texts }: { state: State; texts: Texts }): Form =>
    withAnswers(kind.formOf(state), texts);
  return procedure(name, (requester: Struct) => ({
    requester,
    panel: EMPTY_PANEL,
    input: NO_INPUT_YET,
  }))
    .let('texts', (os, { requester }) => textsOf(os, requester, kind.defaultTitle))
    .let('place', (os, { requester }) => findPlace(os, requester))
    .let('state', (os, { requester, place }) => kind.start(os, requester, place.screen))
    .let('frame', (os, own) =>
      openFrame(os, own.requester, own.place, own.texts.title, formOf(own)),
    )
    .finally((os, { requester, frame }) => closeFrame(os, requester, frame))
    .finally((os, { frame, panel }) => removePanel(os, frame, panel))
    .set('panel', (os, own) => addPanel(os, own.frame, formOf(own)))
    .while(
      (_, { state }) => !state.isAccepted,
      (loop) =>
        loop
          .do((os, { frame, panel, state }) => {
            const field = gadgetWithId(panel, kind.formOf(state).focus);
            return field && ActivateGadget(os, field, frame.window);
          })
          .set('input', (os, { requester, frame, input }) =>
            nextInput(os, requester, frame, input.time),
          )
          .let('action', (_, { input }) => actionIn(input))
          .returnIf(
            (_, { action }) => action?.id === COMMON.CANCEL,
            () => null,
          )
          .let('fields', (os, { panel }) => fieldsOf(os, panel))
          .set('state', (os, { state, fields, action, frame }) => {
            const current = kind.withFields(state, fields);
            return action ? kind.react(os, current, action, frame.window) : current;
          })
          .if(
            (_, { input }) => input.what === 'resized',
            (block) =>
              block
                .set('panel', (os, { frame, panel }) => removePanel(os, frame, panel))
                .set('panel', (os, own) => addPanel(os, own.frame, formOf(own))),
          )
          .set('panel', (os, own) =>
            own.action ? updatePanel(os, own.frame, own.panel, formOf(own), own.fields) : own.panel,
          ),
    )
    .returns((os, { state }) => kind.accept(os, state));
}

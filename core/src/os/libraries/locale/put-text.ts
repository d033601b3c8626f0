import type { Locale } from '../../../abi/locale';
import type { Hook } from '../../../abi/utility';
import { procedure } from '../../kernel/calls/procedure';
import { CallHookPkt } from '../utility/hooks';

/** Gives a hook each character of a text and then a zero, and returns `result`. */
export const putText = procedure(
  'PutText',
  (locale: Locale | null, hook: Hook, text: string, result: number) => ({
    locale: locale?.address ?? 0,
    hook,
    text: `${text}\0`,
    result,
    index: 0,
  }),
)
  .while(
    (_, { text, index }) => index < text.length,
    (loop) =>
      loop.do((os, own) => CallHookPkt(os, own.hook, own.locale, own.text.charCodeAt(own.index++))),
  )
  .returns((_, { result }) => result);

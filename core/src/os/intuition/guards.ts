/** What every vector of Intuition and GadTools does before its function runs. */
import { OPEN_WINDOW } from '../../abi/intuition/resources';
import { Window } from '../../abi/intuition/windows';
import { guarded, whenLayerIsFree } from '../graphics/drawing/guards';
import { exists } from '../graphics/drawing/planes';
import type { LibraryFunction } from '../kernel/calls/library-call';

/**
 * A window that has been closed gives one finding. The call is then ignored, or goes on without a
 * window if it needs none.
 */
export function withGuards(functions: readonly LibraryFunction[]): LibraryFunction[] {
  return guarded(whenLayerIsFree(functions), (_, { parameters, releases }, run) => {
    if (releases === OPEN_WINDOW) return run;
    return (os, ...args) => {
      const isGone = args.map((each) => each instanceof Window && !exists(os.memory, each));
      if (parameters.some(({ type }, index) => type.isRequired && isGone[index])) return 0;
      return run(os, ...args.map((each, index) => (isGone[index] ? null : each)));
    };
  });
}

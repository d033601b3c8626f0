import { GADTOOLS_VECTORS } from '../../abi/vectors/gadtools';
import { withGuards } from '../intuition/guards';
import { implement } from '../kernel/calls/library-call';
import { residentLibrary } from '../libraries/resident-library';
import * as changes from './gadgets/changes';
import * as lists from './gadgets/lists';
import * as menus from './menus/creation';
import * as layout from './menus/layout';
import * as messages from './messages';
import * as refresh from './refresh';
import * as visualInfo from './visual-info';

export const gadtoolsLibrary = residentLibrary({
  name: 'gadtools.library',
  purpose: 'The standard gadgets, and the layout of menus.',
  version: 40,
  priority: -120,
  needs: ['intuition.library'],
  functions: withGuards(
    implement(GADTOOLS_VECTORS, {
      ...changes,
      ...lists,
      ...menus,
      ...layout,
      ...messages,
      ...refresh,
      ...visualInfo,
    }),
  ),
});

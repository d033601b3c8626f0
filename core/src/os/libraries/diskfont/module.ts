import { DISKFONT_VECTORS } from '../../../abi/vectors/diskfont';
import { implement } from '../../kernel/calls/library-call';
import { onDemandLibrary } from '../on-demand';
import * as listing from './listing';
import * as open from './open';

export const diskfontLibrary = onDemandLibrary({
  name: 'diskfont.library',
  purpose: 'Loads bitmap fonts from FONTS:, and scales them.',
  version: 40,
  needs: ['graphics.library'],
  functions: implement(DISKFONT_VECTORS, { ...listing, ...open }),
});

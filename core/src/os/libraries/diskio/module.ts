import { DISKIO_VECTORS } from '../../../abi/vectors/disks';
import { DOS_NAME } from '../../dos/context';
import { implement } from '../../kernel/calls/library-call';
import { residentLibrary } from '../resident-library';
import * as cache from './cache';
import * as changeHandlers from './change-handlers';
import * as setup from './setup';
import * as transfers from './transfers';
import * as update from './update';

export const diskioLibrary = residentLibrary({
  name: 'diskio.library',
  purpose: 'Reads and writes the bytes of a partition, which it finds by its DOS name.',
  version: 40,
  priority: -121,
  needs: [DOS_NAME],
  functions: implement(DISKIO_VECTORS, {
    ...cache,
    ...changeHandlers,
    ...setup,
    ...transfers,
    ...update,
  }),
});

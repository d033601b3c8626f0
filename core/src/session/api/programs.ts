import * as z from 'zod';
import { prepareCommand } from '../program';
import { bytes, endpoint, text } from './endpoint';

export const PROGRAM_COMMANDS = {
  open: endpoint(z.object({ name: text, bytes }), (session, program) =>
    session.open(prepareCommand(program)),
  ),
};

export const PROGRAM_PANELS = {
  transcript: endpoint(z.enum(['console', 'debugLog']), ({ system }, name) => system[name].value),
};

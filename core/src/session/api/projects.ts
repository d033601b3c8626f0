import * as z from 'zod';
import { fileRef, grantRef } from '../project/chosen-files';
import {
  openProject,
  readKicklayout,
  writeKicklayout,
  writeProject,
} from '../project/open-and-save';
import { endpoint } from './endpoint';

const source = z.object({ file: fileRef, named: z.map(z.string(), fileRef) });
/** This is where the front end will save the text, if that is known. The engine writes no files. */
const target = grantRef.nullable();

export const PROJECT_COMMANDS = {
  openProject: endpoint(source, (session, { file, named }) => openProject(session, file, named)),
  writeProject: endpoint(target, writeProject),
  readKicklayout: endpoint(source, (session, { file, named }) =>
    readKicklayout(session, file, named),
  ),
  writeKicklayout: endpoint(target, writeKicklayout),
};

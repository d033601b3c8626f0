/** Exports what the processes of the desktop app need from the host. */
export { PROJECT_EXTENSION } from '../session/project/chosen-files';
export { StartError } from '../session/program';
export { GrantedFiles } from './granted-files';
export { readProgramFile, startErrorFrom } from './host-files';
export { filesNamedBy, isProjectFile, type NamedFile } from './named-files';
export { watchRebuilds } from './rebuilds';
export { createSite } from './site';

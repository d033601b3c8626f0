/** What the processes of the desktop app, and the server of the web app, need from the host. */
export { PROJECT_EXTENSION } from '../session/desk/chosen';
export { StartError } from '../session/program';
export { GrantedFiles } from './granted-files';
export { readProgramFile, startErrorFrom } from './host-files';
export { filesNamedBy, isProjectFile, type NamedFile } from './named-files';
export { watchRebuilds } from './rebuilds';

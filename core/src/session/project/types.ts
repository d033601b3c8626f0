/** What a front end needs to know of the user's files and settings. */
export type { FileKind, FileRef, FolderRef, Grant } from './chosen';
export type { Configuration, ModuleChange } from './configuration';
export type { ProjectState, RunSettings } from './project-state';

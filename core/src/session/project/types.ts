/** A front end needs these types for the user's files and settings. */
export type { FileKind, FileRef, FolderRef, Grant } from './chosen-files';
export type { Configuration, ModuleChange } from './configuration';
export type { ProjectState, RunSettings } from './project-state';

/** The public interface. Whatever is exported here keeps working in every later release. */
export type {
  CommandResult,
  FailedCall,
  Finding,
  FindingKind,
  Note,
  NoteKind,
  RelatedStack,
  Report,
  RunOutcome,
  ShellCommand,
  StackFrame,
} from './checks/report/report';
export { StartError } from './session/program';
export { type RunOptions, runProgram } from './session/run-program';

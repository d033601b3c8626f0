/** The public interface. Whatever is exported here keeps working in every later release. */
export type {
  FailedCall,
  Finding,
  FindingKind,
  Note,
  NoteKind,
  RelatedStack,
  Report,
  RunOutcome,
  StackFrame,
} from './checks/report/report';
export { StartError } from './session/program';
export { type RunOptions, runProgram } from './session/run-program';

import type { Report } from '../checks/report/report';

export const EXIT_UNFINISHED = 124;
export const EXIT_NOT_STARTED = 125;
export const MAX_STATUS = 255;

export function exitStatus(
  { findings, returnCode }: Report,
  errorExitcode: number | undefined,
): number {
  if (errorExitcode !== undefined && findings.length > 0) return errorExitcode;
  if (returnCode === null) return EXIT_UNFINISHED;
  // The host keeps only eight bits, and 256 must not pass for success.
  return returnCode >= 0 && returnCode <= MAX_STATUS ? returnCode : MAX_STATUS;
}

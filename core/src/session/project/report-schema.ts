import * as z from 'zod';
import {
  type FailedCall,
  FINDING_KINDS,
  NOTE_KINDS,
  type Report,
} from '../../checks/report/report';

const number = z.number();
const string = z.string();

export const frameSchema = z.object({
  address: number,
  module: string.optional(),
  hunk: number.optional(),
  offset: number.optional(),
  symbol: string.optional(),
  function: string.optional(),
  file: string.optional(),
  line: number.optional(),
  inlined: z.literal(true).optional(),
});

const stack = z.array(frameSchema);

export const failedCall: z.ZodType<FailedCall> = z.object({
  number,
  call: string,
  task: string,
  stack,
});

const command = z.object({
  number: number.optional(),
  text: string,
  script: string.optional(),
  line: number.optional(),
});

const ending = {
  outcome: z.enum(['exited', 'crashed', 'deadlock', 'limit', 'unimplemented']),
  returnCode: number.nullable(),
  instructions: number,
  peakStack: number,
};

const details = {
  message: string,
  task: string,
  count: number,
  bytes: number,
  stack,
  related: z.array(z.object({ label: string, task: string, stack })),
  command: command.optional(),
};

const finding = z.object({
  kind: z.enum(FINDING_KINDS),
  ...details,
  resource: string.optional(),
  variable: z
    .object({ name: string.optional(), type: string.optional(), description: string })
    .optional(),
  exposedBy: failedCall.optional(),
  action: string.optional(),
});
const note = z.object({ kind: z.enum(NOTE_KINDS), ...details });

/** A report may gain fields within its format, so unknown fields are ignored. */
export const reportSchema: z.ZodType<Report> = z.object({
  format: z.literal(1),
  program: string,
  ...ending,
  findings: z.array(finding),
  suppressed: number.optional(),
  notes: z.array(note).optional(),
  dropped: z.partialRecord(z.enum(FINDING_KINDS), number).optional(),
  forcedFailure: failedCall.optional(),
  commands: z.array(command.extend(ending)).optional(),
});

/**
 * A call plan says what to record of one function's calls and how to format it. It derives from the
 * vector.
 */
import { ERROR } from '../../abi/dos/errors';
import type { Memory } from '../../abi/memory';
import type { Failure } from '../../abi/vectors/failure';
import { spelt } from '../../abi/vectors/spelling';
import type { Parameter } from '../../abi/vectors/vector';
import type { LibraryCall } from '../../os/kernel/rom/routine';
import { type Peek, peekerFor } from './peeks';
import { type Arguments, type Ending, STATUS } from './traced-call';
import { type ValueText, valueText } from './value-text';

const ERROR_NAMES = spelt(ERROR);

export interface PlannedArgument {
  readonly parameter: Parameter<unknown>;
  /** This is the argument's index among the recorded values. */
  readonly index: number;
  readonly text: (recorded: Arguments) => string;
}

export class CallPlan {
  readonly library: string;
  readonly name: string;
  /** These are the registers that hold arguments, and the peeks at what they point to. */
  readonly registers: number[] = [];
  readonly peeks: { readonly register: number; readonly peek: Peek }[] = [];
  readonly arguments: readonly PlannedArgument[];
  readonly failureTest: Failure['test'] | null;
  readonly setsIoErr: boolean;
  /** This many longs are kept of the result and its detail. */
  readonly resultLongs: number;
  private readonly resultValue: ValueText | null;

  constructor(
    readonly call: LibraryCall,
    memory: Memory,
  ) {
    const { library, name, vector } = call;
    this.library = library;
    this.name = name;
    this.arguments = vector.parameters.map((parameter) => this.plan(parameter, memory));
    this.resultValue = vector.result && valueText(vector.result, memory);
    this.failureTest = vector.fails?.test ?? null;
    this.setsIoErr = vector.fails?.setsIoErr ?? false;
    this.resultLongs = this.setsIoErr || vector.result?.returned ? 2 : Number(!!vector.result);
  }

  argumentText(recorded: Arguments): string {
    return this.arguments.map(({ text }) => text(recorded)).join(', ');
  }

  /** The text is empty for a function without a result. */
  resultText({ status, result, detail }: Ending): string {
    if (status === STATUS.open) return '...';
    if (status === STATUS.abandoned) return 'never returned';
    const value = this.resultValue?.(result, detail) ?? '';
    if (status !== STATUS.failed || !this.setsIoErr || detail === 0) return value;
    const error = ERROR_NAMES.get(detail) ?? `IoErr ${detail}`;
    return error === value ? value : `${value}, ${error}`;
  }

  private plan(parameter: Parameter<unknown>, memory: Memory): PlannedArgument {
    const { register, type } = parameter;
    const index = this.registers.push(register) - 1;
    if (type.decodePair) this.registers.push(register + 1);
    const value = valueText(type, memory);
    const peeker = peekerFor(this.call, parameter);
    const noteIndex = peeker ? this.peeks.push({ register, peek: peeker.peek }) - 1 : -1;
    const text = ({ values, notes }: Arguments): string => {
      const plain = value(values[index] ?? 0, values[index + 1] ?? 0);
      const note = peeker ? (notes[noteIndex] ?? null) : null;
      return peeker && note !== null ? peeker.show(note, plain) : plain;
    };
    return { parameter, index, text };
  }
}

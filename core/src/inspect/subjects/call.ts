import { fromBptr, type Shape } from '../../abi/types';
import { STATUS } from '../calls/traced-call';
import type { Inspected } from '../inspected';
import { fact, structSubject } from '../listing';
import { LAYOUTS } from '../struct-fields';
import type { Inspection, Subject } from '../views';
import { positionOf } from './shown-stack';

const OUTCOMES: Readonly<Record<number, string>> = {
  [STATUS.open]: 'It has not returned.',
  [STATUS.returned]: '',
  [STATUS.failed]: 'It failed.',
  [STATUS.abandoned]: 'It never returned.',
};

/** What is at that address now, which need not be what was there at the call. */
function linkTo({ checks }: Inspected, shape: Shape, value: number): Subject | null {
  const address = shape.kind === 'bptr' ? fromBptr(value) : value >>> 0;
  if (address && 'target' in shape && LAYOUTS.has(shape.target().structName))
    return structSubject(shape.target(), address);
  const isBlock = shape.kind !== 'number' && checks.mungwall.live.has(address);
  return isBlock ? { kind: 'block', address } : null;
}

export function inspectCall(system: Inspected, number: number): Inspection | null {
  const { log } = system.calls;
  if (!log.has(number)) return null;
  const call = log.call(number);
  const { plan, origin, began, ended, status } = call;
  const frames = origin.caller ? [origin.caller] : [];
  const hasReturned = status === STATUS.returned || status === STATUS.failed;
  const resultType = hasReturned ? plan.call.vector.result : null;
  const fields = [
    ...plan.arguments.map(({ parameter: { name, type }, index, text }) =>
      fact(name, text(call), linkTo(system, type.shape, call.values[index] ?? 0)),
    ),
    ...(resultType
      ? [fact('result', plan.resultText(call), linkTo(system, resultType.shape, call.result))]
      : []),
  ];
  return {
    title: plan.name,
    breakAt: `${plan.library}/${plan.name}`,
    summary: `A call of ${plan.library}. ${OUTCOMES[status] ?? ''}`.trim(),
    stacks: [
      { label: `called in ${origin.task}`, frames, position: positionOf(began) },
      ...(hasReturned && ended > began ? [{ label: 'returned', frames, position: ended }] : []),
    ],
    sections: fields.length > 0 ? [{ title: 'Arguments and result', fields }] : [],
  };
}

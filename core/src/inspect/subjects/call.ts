import type { RegisterType } from '../../abi/vectors/vector';
import { STATUS } from '../../record/calls/traced-call';
import type { Inspected } from '../inspected';
import { fact } from '../listing';
import { pointerLink } from '../pointers';
import { LAYOUTS } from '../struct-fields';
import type { Inspection, Link } from '../views';
import { positionOf } from './shown-stack';

const OUTCOMES: Readonly<Record<number, string>> = {
  [STATUS.open]: 'It has not returned.',
  [STATUS.returned]: '',
  [STATUS.failed]: 'It failed.',
  [STATUS.abandoned]: 'It never returned.',
};

/** Links to what is at the address now, which need not be what was there at the call. */
function linkTo(
  system: Inspected,
  name: string,
  type: RegisterType<unknown>,
  value: number,
): Link | null {
  const link = pointerLink(system, name, type, value);
  const isUnknown = link?.kind === 'struct' && !LAYOUTS.has(link.type);
  return isUnknown ? { kind: 'bytes', address: link.address } : link;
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
      fact(name, text(call), linkTo(system, name, type, call.values[index] ?? 0)),
    ),
    ...(resultType
      ? [fact('result', plan.resultText(call), linkTo(system, 'result', resultType, call.result))]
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

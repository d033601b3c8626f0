import { showProblem } from '../notices';
import type { Bridge, DesktopEvent, Outcome } from './bridge';

/** The bridge is undefined in a browser. */
export const { desktop } = window as { desktop?: Bridge };

/** Returns undefined if the request failed, after telling the user why. */
export async function resultOf<T>(request: Promise<Outcome<T>>): Promise<T | undefined> {
  const outcome = await request;
  if ('result' in outcome) return outcome.result;
  showProblem(outcome.problem);
  return undefined;
}

export function onDesktop<Type extends DesktopEvent['type']>(
  type: Type,
  listener: (event: Extract<DesktopEvent, { type: Type }>) => unknown,
): void {
  desktop?.listen((event) => {
    if (event.type === type) listener(event as Extract<DesktopEvent, { type: Type }>);
  });
}

/** A program that asks "Really quit?" cannot be left by cancelling, so a scripted user may agree beforehand. */
import { Cell } from '../../../machine/checkpoint';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import type { RequestTexts } from './texts';

const CONFIRMATION = /\b(sure|really|quit|exit|leave|wirklich|sicher|beenden|quitter)\b/i;
/** To say yes to such a question could change a file. */
const RISK = /\b(save|delete|overwrite|format|speichern|löschen)\b/i;

/** Counts the requesters that have asked whether to leave. */
export const questionsOnLeaving = moduleState(() => new Cell(0));

/** While this is set, the next such requester is answered with its first button. */
export const agreesToLeave = moduleState(() => new Cell(false));

export function isAgreedTo(os: Os, { lines, buttons }: RequestTexts): boolean {
  const text = [...lines, buttons[0]].join(' ');
  if (buttons.length < 2 || !CONFIRMATION.test(text) || RISK.test(text)) return false;
  questionsOnLeaving(os).value++;
  const agrees = agreesToLeave(os).value;
  agreesToLeave(os).value = false;
  return agrees;
}

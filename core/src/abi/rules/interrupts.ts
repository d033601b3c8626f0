/** These rules are about interrupt servers, interrupt handlers and low-memory handlers. */
import { INTB, type Interrupt, SERVER_CHAINS } from '../exec/interrupts';
import { listOf, whileListed } from './lists';
import { type Breach, type CallSite, declareUse, harmfulArgument, type Keep } from './rule';

export function hasCode(_: CallSite, { is_Code, address }: Interrupt): Breach | null {
  return is_Code ? null : harmfulArgument('was given an Interrupt whose is_Code is null', address);
}

function hasChain(source: number, server: Interrupt): Breach | null {
  return SERVER_CHAINS.includes(source)
    ? null
    : harmfulArgument(`was given interrupt ${source}, which has no server chain`, server.address);
}

export function serverIsNew(call: CallSite, source: number, server: Interrupt): Breach | null {
  const list = listOf(server.memory, server.address);
  if (list && SERVER_CHAINS.some((each) => call.exec.IntVects.at(each).iv_Data === list))
    return harmfulArgument('was given a server that has been added already', server.address);
  return hasChain(source, server) ?? hasCode(call, server);
}

export function serverIsInChain(
  { exec }: CallSite,
  source: number,
  server: Interrupt,
): Breach | null {
  const list = listOf(server.memory, server.address);
  // A server that the user has removed in the monitor is linked to itself, so that this is safe.
  const isSelfLinked = server.is_Node.ln_Succ === server.address;
  if (isSelfLinked || (list && list === exec.IntVects.at(source).iv_Data)) return null;
  return (
    hasChain(source, server) ??
    harmfulArgument(
      `was given a server that is not in the chain of interrupt ${source}`,
      server.address,
    )
  );
}

export function sourceExists(_: CallSite, source: number): Breach | null {
  return source > INTB.NMI
    ? harmfulArgument(`was given interrupt ${source}, which does not exist`)
    : null;
}

/** Returns what keeps an Interrupt and its code for as long as it is in a list. */
export function keepInterrupt(what: string): (keep: Keep, interrupt: Interrupt) => void {
  const [node, code] = [whileListed(what), whileListed(`the code of ${what}`)];
  return (keep, { address, is_Code }) => {
    keep(node, address);
    keep(code, is_Code, address);
  };
}

const INSTALLED_HANDLER = declareUse({
  what: 'an interrupt handler that is still installed',
  label: 'installed',
  lasts: ({ IntVects }, address) =>
    Object.values(INTB).some((source) => IntVects.at(source).iv_Node?.address === address),
});

export function keepHandler(keep: Keep, _: number, handler: Interrupt | null): void {
  if (handler) keep(INSTALLED_HANDLER, handler.address);
}

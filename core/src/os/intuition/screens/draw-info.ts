/** Each screen has one DrawInfo, which programs only borrow. */
import { PrivateScreen } from '../../../abi/intuition/private';
import { DRAW_INFO } from '../../../abi/intuition/resources';
import { DrawInfo, Screen } from '../../../abi/intuition/screens';
import { Os } from '../../kernel/os';
import { allScreens, drawInfoOf } from '../state';

export function GetScreenDrawInfo(os: Os, screen: Screen): DrawInfo {
  const own = screen.as(PrivateScreen);
  own.DrawInfoUsers++;
  os.events.emit('acquired', { kind: DRAW_INFO, handle: own.DrawInfo.address });
  return own.DrawInfo;
}

export function FreeScreenDrawInfo(
  os: Os,
  _screen: Screen | number,
  drawInfo: DrawInfo | null,
): void {
  if (!drawInfo) return;
  const screen = allScreens(os)
    .find((each) => drawInfoOf(each).is(drawInfo))
    ?.as(PrivateScreen);
  if (screen?.DrawInfoUsers) screen.DrawInfoUsers--;
  os.events.emit('released', { kind: DRAW_INFO, handle: drawInfo.address });
}

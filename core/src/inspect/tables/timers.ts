import { TimeRequest, UNIT } from '../../abi/timer';
import { secondsLeft, timerRequests } from '../exec/known';
import type { Inspected } from '../inspected';
import { mapListing, nameOf, siteOf, structSubject } from '../listing';
import type { Listing, Row } from '../views';
import { portOwner } from './ports';

export interface TimerRow extends Row {
  readonly address: number;
  readonly owner: string;
  readonly unit: string;
  readonly secondsLeft: number;
  readonly replyPort: number;
  readonly site: string;
}

export function timerRows({ os, checks }: Inspected): Listing<TimerRow> {
  return mapListing(timerRequests(os), (request) => {
    const { io_Message, io_Device, io_Unit, address } = request.tr_node;
    const port = io_Message.mn_ReplyPort;
    const sentAt = checks.holdings.siteOf({ kind: 'installed', handle: address });
    return {
      subject: structSubject(TimeRequest, address),
      address,
      owner: port ? portOwner(os, port) : '',
      unit: nameOf(UNIT, io_Unit - io_Device.address),
      secondsLeft: secondsLeft(os, request),
      replyPort: port?.address ?? 0,
      site: sentAt ? siteOf(sentAt) : '',
    };
  });
}

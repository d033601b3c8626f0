import { REQUESTER_VECTORS } from '../../../abi/vectors/intuition/system-requests';
import { implement } from '../../kernel/calls/library-call';
import * as requests from './requests';
import * as texts from './texts';

export const SYSTEM_REQUEST_FUNCTIONS = implement(REQUESTER_VECTORS, { ...requests, ...texts });

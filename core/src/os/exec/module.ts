import { ExecBase } from '../../abi/exec/execbase';
import { RTF } from '../../abi/exec/libraries';
import { EXEC_VECTORS } from '../../abi/vectors/exec';
import { implement } from '../kernel/calls/library-call';
import { residentLibrary } from '../libraries/resident-library';
import { EXEC_NAME, initExec } from './cold-start';
import * as debugging from './debugging';
import * as interrupts from './interrupts/interrupts';
import * as processor from './interrupts/processor';
import * as serverChains from './interrupts/server-chains';
import * as softInterrupts from './interrupts/soft-interrupts';
import * as traps from './interrupts/traps';
import * as devices from './libraries/devices';
import * as initStruct from './libraries/init-struct';
import * as libraries from './libraries/libraries';
import * as makeLibrary from './libraries/make-library';
import * as residents from './libraries/residents';
import * as lists from './lists';
import * as memHandlers from './memory/mem-handlers';
import * as memLists from './memory/mem-lists';
import * as memory from './memory/memory';
import * as pools from './memory/pools';
import * as ports from './ports';
import * as rawDoFmt from './raw-do-fmt';
import * as reset from './reset';
import * as children from './tasks/children';
import * as semaphores from './tasks/semaphores';
import * as signals from './tasks/signals';
import * as tasks from './tasks/tasks';

export const execLibrary = residentLibrary({
  name: EXEC_NAME,
  purpose: 'The kernel: memory, tasks, signals, messages, libraries and interrupts.',
  version: 40,
  priority: 105,
  flags: RTF.SINGLETASK,
  baseSize: ExecBase.size,
  init: initExec,
  functions: implement(EXEC_VECTORS, {
    ...children,
    ...debugging,
    ...devices,
    ...initStruct,
    ...interrupts,
    ...libraries,
    ...lists,
    ...makeLibrary,
    ...memHandlers,
    ...memLists,
    ...memory,
    ...pools,
    ...ports,
    ...processor,
    ...rawDoFmt,
    ...reset,
    ...residents,
    ...semaphores,
    ...serverChains,
    ...signals,
    ...softInterrupts,
    ...tasks,
    ...traps,
  }),
});

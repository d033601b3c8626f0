/** The versions are those of AmigaOS 3.1, which has only mathffp and mathieeesingbas in ROM. */
import { DOUBLE, FFP, MathIEEEBase, SINGLE } from '../../../abi/floats';
import {
  DOUBBAS_VECTORS,
  DOUBTRANS_VECTORS,
  MATHFFP_VECTORS,
  MATHTRANS_VECTORS,
  prefixed,
  SINGBAS_VECTORS,
  SINGTRANS_VECTORS,
} from '../../../abi/vectors/math';
import { implement } from '../../kernel/calls/library-call';
import type { RomModule } from '../../kernel/rom/module';
import { residentLibrary } from '../resident-library';
import * as basic from './basic';
import * as ffp from './ffp';
import * as transcendental from './transcendental';

const { sincosFor, ...common } = transcendental;
const PRIORITY = -120;
const ieee = { priority: PRIORITY, baseSize: MathIEEEBase.size };

export const MATH_LIBRARIES: readonly RomModule[] = [
  residentLibrary({
    name: 'mathffp.library',
    purpose: "Arithmetic in Motorola's Fast Floating Point format.",
    version: 40,
    priority: PRIORITY,
    functions: implement(MATHFFP_VECTORS, { ...prefixed('SP', basic), ...ffp }),
  }),
  residentLibrary({
    name: 'mathtrans.library',
    purpose: 'Roots, logarithms and trigonometry in the Fast Floating Point format.',
    version: 37,
    priority: PRIORITY,
    functions: implement(MATHTRANS_VECTORS, prefixed('SP', { ...common, Sincos: sincosFor(FFP) })),
  }),
  residentLibrary({
    ...ieee,
    name: 'mathieeesingbas.library',
    purpose: 'Arithmetic in IEEE single precision.',
    version: 40,
    functions: implement(SINGBAS_VECTORS, prefixed('IEEESP', basic)),
  }),
  residentLibrary({
    ...ieee,
    name: 'mathieeesingtrans.library',
    purpose: 'Roots, logarithms and trigonometry in IEEE single precision.',
    version: 37,
    functions: implement(
      SINGTRANS_VECTORS,
      prefixed('IEEESP', { ...common, Sincos: sincosFor(SINGLE) }),
    ),
  }),
  residentLibrary({
    ...ieee,
    name: 'mathieeedoubbas.library',
    purpose: 'Arithmetic in IEEE double precision.',
    version: 38,
    functions: implement(DOUBBAS_VECTORS, prefixed('IEEEDP', basic)),
  }),
  residentLibrary({
    ...ieee,
    name: 'mathieeedoubtrans.library',
    purpose: 'Roots, logarithms and trigonometry in IEEE double precision.',
    version: 37,
    functions: implement(
      DOUBTRANS_VECTORS,
      prefixed('IEEEDP', { ...common, Sincos: sincosFor(DOUBLE) }),
    ),
  }),
];

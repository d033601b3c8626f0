/** Makes the methods of a gadget that draws itself whole, and whose values follow the mouse. */
import { IECLASS } from '../../abi/input';
import type { GadgetInfo } from '../../abi/intuition/cghooks';
import type { IClass } from '../../abi/intuition/classes';
import { OpSet } from '../../abi/intuition/classusr';
import { GA, GM, GMR, GpInput, GpRender } from '../../abi/intuition/gadgetclass';
import { Gadget } from '../../abi/intuition/gadgets';
import type { RastPort } from '../../abi/graphics/rastport';
import { notifyOf } from '../intuition/classes/gadgetclass';
import type { Method, Tags } from '../intuition/classes/methods';
import { methodCall } from '../intuition/classes/rom-class';
import { boxIn, withRastPort } from '../intuition/gadgets/gadget-info';
import { ghostIfDisabled } from '../intuition/gadgets/imagery';
import { isButton, mouseOf, SELECT_UP } from '../intuition/gadgets/kind';
import type { Box, Position } from '../intuition/render/box';
import { type Canvas, paint } from '../intuition/render/canvas';
import { type Pens, pensOf } from '../intuition/render/pens';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';

interface MouseGadget<Data> {
  readonly dataOf: (cl: IClass, object: number) => Data;
  readonly draw: (canvas: Canvas, data: Data, area: Box, pens: Pens) => void;
  /** The point is in the same coordinates as the area. */
  readonly follow: (data: Data, area: Box, point: Position, isPress: boolean) => void;
  /** Returns the attributes that its target is told of. */
  readonly values: (data: Data) => readonly (readonly [tag: number, data: number])[];
}

interface MouseMethods {
  readonly methods: Record<number, Method>;
  /** This ends OM_SET. Without a GadgetInfo, it returns whether the caller should refresh. */
  readonly showChange: Method;
}

export function mouseMethods<Data>(
  name: string,
  { dataOf, draw, follow, values }: MouseGadget<Data>,
): MouseMethods {
  function render(os: Os, gadget: Gadget, info: GadgetInfo, rp: RastPort, cl: IClass): number {
    const data = dataOf(cl, gadget.address);
    paint(os, rp, (canvas) => draw(canvas, data, boxIn(gadget, info), pensOf(info.gi_DrInfo)));
    ghostIfDisabled(os, gadget, info, rp);
    return 0;
  }

  /** Says whether the value has changed. */
  function takeMouse(cl: IClass, gadget: Gadget, input: GpInput): boolean {
    const data = dataOf(cl, gadget.address);
    const [area, { x, y }] = [boxIn(gadget, input.gpi_GInfo), mouseOf(input)];
    const before = values(data).join();
    follow(data, area, { x: area.Left + x, y: area.Top + y }, input.MethodID === GM.GOACTIVE);
    return values(data).join() !== before;
  }

  const redraw = withRastPort(`Redraw${name}`, render);
  const handleInput = procedure(`${name}Input`, methodCall)
    .let('gadget', (os, { object }) => new Gadget(os.memory, object))
    .let('input', (_, { message }) => message.as(GpInput))
    .returnIf(
      (_, { input }) => input.gpi_IEvent?.ie_Class !== IECLASS.RAWMOUSE,
      (_, { input }) => (input.MethodID === GM.GOACTIVE ? GMR.NOREUSE : GMR.MEACTIVE),
    )
    .let('isFinal', (_, { input }) => isButton(input.gpi_IEvent, SELECT_UP))
    .let('isChanged', (_, { cl, gadget, input }) => takeMouse(cl, gadget, input))
    .do(
      (os, { cl, gadget, input, isChanged }) =>
        isChanged && redraw(os, gadget, input.gpi_GInfo, cl),
    )
    .do((os, { cl, object, gadget, input, isChanged, isFinal }) => {
      const changes: Tags = [[GA.ID, gadget.GadgetID], ...values(dataOf(cl, object))];
      return (isChanged || isFinal) && notifyOf(os, gadget, input.gpi_GInfo, changes, !isFinal);
    })
    .returns((_, { isFinal }) => (isFinal ? GMR.NOREUSE | GMR.VERIFY : GMR.MEACTIVE));

  return {
    showChange(os, cl, object, message) {
      const info = message.as(OpSet).ops_GInfo;
      return info ? redraw(os, new Gadget(os.memory, object), info, cl) : 1;
    },
    methods: {
      [GM.RENDER]: (os, cl, object, message) => {
        const { gpr_GInfo, gpr_RPort } = message.as(GpRender);
        return render(os, new Gadget(os.memory, object), gpr_GInfo, gpr_RPort, cl);
      },
      [GM.GOACTIVE]: handleInput,
      [GM.HANDLEINPUT]: handleInput,
    },
  };
}

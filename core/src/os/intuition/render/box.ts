/** Boxes as plain data, with the fields of an IBox. */

export interface Box {
  readonly Left: number;
  readonly Top: number;
  readonly Width: number;
  readonly Height: number;
}

export interface Position {
  readonly x: number;
  readonly y: number;
}

export function box(Left: number, Top: number, Width: number, Height: number): Box {
  return { Left, Top, Width, Height };
}

/** Returns the box of an Image, a Gadget, a Requester or the like. */
export function boxOf(
  thing: Readonly<Record<'LeftEdge' | 'TopEdge' | 'Width' | 'Height', number>>,
): Box {
  return box(thing.LeftEdge, thing.TopEdge, thing.Width, thing.Height);
}

export function moved({ Left, Top, Width, Height }: Box, dx: number, dy: number): Box {
  return box(Left + dx, Top + dy, Width, Height);
}

export function inset({ Left, Top, Width, Height }: Box, dx: number, dy: number): Box {
  return box(Left + dx, Top + dy, Width - 2 * dx, Height - 2 * dy);
}

export function contains({ Left, Top, Width, Height }: Box, { x, y }: Position): boolean {
  return x >= Left && y >= Top && x < Left + Width && y < Top + Height;
}

/** Returns the parts of `outer` that lie above, below, left and right of `inner`. */
export function around(outer: Box, inner: Box): Box[] {
  const [right, bottom] = [inner.Left + inner.Width, inner.Top + inner.Height];
  return [
    box(outer.Left, outer.Top, outer.Width, inner.Top - outer.Top),
    box(outer.Left, bottom, outer.Width, outer.Top + outer.Height - bottom),
    box(outer.Left, inner.Top, inner.Left - outer.Left, inner.Height),
    box(right, inner.Top, outer.Left + outer.Width - right, inner.Height),
  ];
}

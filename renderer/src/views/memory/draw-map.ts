import type { MemoryMap } from '@execscope/core/protocol';

/** This is the side of a cell, in pixels. */
export const CELL = 7;

export interface Marks {
  /**
   * These are the address of the selected block, and the index of the cell that the keys have moved
   * to.
   */
  readonly block: number | null;
  readonly cursor: number | null;
}

/** The cells of one block join up, and a gap parts it from the next. */
export function drawMap(
  canvas: HTMLCanvasElement,
  { kinds, blocks, legend }: MemoryMap,
  columns: number,
  { block, cursor }: Marks,
): void {
  const context = canvas.getContext('2d');
  if (!context) return;
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  context.scale(devicePixelRatio, devicePixelRatio);
  const style = getComputedStyle(canvas);
  // A variable's own text may depend on the theme. As a colour, it is resolved.
  const resolved = (variable: string): string => {
    canvas.style.color = `var(${variable})`;
    return style.color;
  };
  const colours = legend.map(({ colour }) => resolved(`--memory-${colour}`));
  const ink = resolved('--text');
  const cornerOf = (cell: number): [number, number] => [
    (cell % columns) * CELL,
    Math.floor(cell / columns) * CELL,
  ];
  kinds.forEach((kind, cell) => {
    const isSelected = block !== null && blocks[cell] === block && legend[kind]?.colour !== 'wall';
    const goesOn = kinds[cell + 1] === kind && blocks[cell + 1] === blocks[cell];
    context.fillStyle = isSelected ? ink : (colours[kind] ?? ink);
    context.fillRect(...cornerOf(cell), goesOn ? CELL : CELL - 1, CELL - 1);
  });
  if (cursor === null) return;
  const [x, y] = cornerOf(cursor);
  context.strokeStyle = ink;
  context.lineWidth = 2;
  context.strokeRect(x - 1, y - 1, CELL + 1, CELL + 1);
}

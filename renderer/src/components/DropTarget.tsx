import { type DragEvent, type JSX, type ReactNode, useState } from 'react';
import { showProblem } from '../notices';
import { openFile } from '../programs';

/** The whole window, which takes a dropped executable. */
export function DropTarget({ children }: { children: ReactNode }): JSX.Element {
  const [isOver, setIsOver] = useState(false);

  function onDragOver(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    setIsOver(true);
  }

  function onDrop(event: DragEvent): void {
    event.preventDefault();
    setIsOver(false);
    const [file, ...others] = event.dataTransfer.files;
    if (others.length > 0) showProblem('Drop one executable at a time.');
    else if (file) void openFile(file);
  }

  return (
    <div className="window" onDragOver={onDragOver} onDrop={onDrop}>
      {children}
      {isOver && (
        <div className="drop-hint" onDragLeave={() => setIsOver(false)}>
          Drop an Amiga executable to run it
        </div>
      )}
    </div>
  );
}

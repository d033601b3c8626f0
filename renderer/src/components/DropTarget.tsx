import { type DragEvent, type JSX, type ReactNode, useState } from 'react';
import { openDropped } from '../files/open';
import { showProblem } from '../notices';

/** Wraps the whole window, and opens a file that is dropped on it. */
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
    if (others.length > 0) showProblem('Drop one file at a time.');
    else if (file) void openDropped(file);
  }

  return (
    <div className="window" onDragEnter={onDragOver} onDragOver={onDragOver} onDrop={onDrop}>
      {children}
      {isOver && (
        <div className="drop-hint" onDragLeave={() => setIsOver(false)}>
          Drop an executable or a project to reboot with it, or a disk image to insert it
        </div>
      )}
    </div>
  );
}

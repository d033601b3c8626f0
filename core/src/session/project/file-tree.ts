import { ERROR } from '../../abi/dos/errors';
import { DosError } from '../../os/dos/dos-error';
import {
  type Entry,
  foldCase,
  type Path,
  type ReadableStorage,
} from '../../os/dos/handlers/storage/storage';
import { StartError } from '../program';
import type { ChosenFile } from './chosen-files';

const MAX_SIZE = 2 ** 31 - 1;
const AMIGA_NAME = /^[^\0:\u0100-\uffff]{1,107}$/;

interface TreeNode {
  readonly name: string;
  readonly file?: ChosenFile;
  readonly children: Map<string, TreeNode>;
}

/** Presents a list of files, each named by its path with slashes, as a folder. */
export class FileTree implements ReadableStorage {
  private readonly root: TreeNode = { name: '', children: new Map() };

  constructor(files: readonly ChosenFile[]) {
    for (const file of files) {
      const path = file.name.normalize('NFC').split('/');
      if (!path.every((name) => AMIGA_NAME.test(name))) continue;
      path.reduce(({ children }, name, depth) => {
        const isLast = depth === path.length - 1;
        const fresh: TreeNode = { name, children: new Map(), ...(isLast && { file }) };
        const node = children.get(foldCase(name)) ?? fresh;
        children.set(foldCase(name), node);
        return node;
      }, this.root);
    }
  }

  find(path: Path): Entry | null {
    const node = this.node(path);
    if (!node) return null;
    const size = Math.min(node.file?.size ?? 0, MAX_SIZE);
    return { name: node.name, isDirectory: !node.file, size, protection: 0, date: 0, comment: '' };
  }

  list(path: Path): string[] {
    return [...(this.node(path)?.children.values() ?? [])].map(({ name }) => name);
  }

  read(path: Path, position: number, length: number): Uint8Array {
    const file = this.node(path)?.file;
    if (!file) throw new DosError(ERROR.OBJECT_NOT_FOUND);
    try {
      return file.read(position, length);
    } catch (error) {
      throw error instanceof StartError ? new DosError(ERROR.READ_PROTECTED) : error;
    }
  }

  private node(path: Path): TreeNode | undefined {
    return path.reduce<TreeNode | undefined>(
      (node, name) => node?.children.get(foldCase(name)),
      this.root,
    );
  }
}

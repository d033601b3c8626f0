/** Stores what the main process remembers between launches. */
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import * as z from 'zod';
import { THEMES } from '../../renderer/src/desktop/bridge';

const VERSION = 1;
const paths = z.array(z.string());
const size = z
  .int()
  .min(1)
  .max(2 ** 15);
const coordinate = z
  .int()
  .min(-(2 ** 20))
  .max(2 ** 20);

/** A damaged value gets its default, and the others stay. */
const schema = z.object({
  version: z.literal(VERSION),
  bounds: z
    .object({ x: coordinate, y: coordinate, width: size, height: size })
    .nullable()
    .catch(null),
  isMaximized: z.boolean().catch(false),
  /** The page's own setting wins. This copy colours the window before the page has loaded. */
  theme: z.enum(THEMES).catch('system'),
  recent: paths.catch([]),
  /** This lists what each project or kicklayout may reach outside its own folder. */
  allowed: z.array(z.object({ file: z.string(), paths })).catch([]),
});
type Values = z.infer<typeof schema>;

export class Settings {
  values: Values;

  constructor(private readonly path: string) {
    try {
      this.values = schema.parse(JSON.parse(readFileSync(path, 'utf8')));
    } catch {
      this.values = schema.parse({ version: VERSION });
    }
  }

  change(change: Partial<Values>): void {
    this.values = { ...this.values, ...change };
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      writeFileAtomic.sync(this.path, JSON.stringify(this.values, null, 2));
    } catch (error) {
      console.error(`The settings could not be saved: ${(error as Error).message}`);
    }
  }
}

import { type Configuration, CPU_MODELS, formatSize, KIB, MIB } from '@execscope/core/protocol';
import { type JSX, useState } from 'react';
import { Dialog } from '../components/Dialog';
import { type Theme, THEMES } from '../desktop/bridge';
import { call, useEngine } from '../engine/client';
import { configure, storeProjectState } from '../files/project-store';
import { showDialog, showProblem, useNotices } from '../notices';
import {
  Allocators,
  Assigns,
  MountLists,
  SourceFolders,
  SuppressedLines,
  Suppressions,
  Volumes,
} from './FileSettings';
import { setPreferences, usePreferences } from './preferences';

const CHIP_SIZES = [256 * KIB, 512 * KIB, MIB, 2 * MIB];
const FAST_SIZES = [0, 1, 2, 4, 8, 16, 32, 64, 128, 256, 512].map((size) => size * MIB);
const MAX_FAST_ON_68000 = 8 * MIB;
const SCREEN_SIZES = ['640x256x4', '640x512x2', '640x512x4', '800x600x4', '1024x768x8'];
const THEME_LABELS = { system: 'As the system', light: 'Light', dark: 'Dark' };

interface SizeProps {
  readonly label: string;
  readonly sizes: readonly number[];
  readonly value: number | null;
  readonly onChange: (value: number | null) => void;
}

function Size({ label, sizes, value, onChange }: SizeProps): JSX.Element {
  const all = [...new Set([...sizes, value ?? []].flat())].sort((a, b) => a - b);
  return (
    <label>
      {label}
      <select
        value={value ?? ''}
        onChange={({ target }) => onChange(target.value ? Number(target.value) : null)}
      >
        <option value="">Default</option>
        {all.map((size) => (
          <option key={size} value={size}>
            {size ? formatSize(size) : 'None'}
          </option>
        ))}
      </select>
    </label>
  );
}

function Check(props: {
  label: string;
  isOn: boolean;
  onChange: (isOn: boolean) => void;
}): JSX.Element {
  const { label, isOn, onChange } = props;
  return (
    <label className="check">
      <input type="checkbox" checked={isOn} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

/** Nothing changes until the dialog is confirmed. */
export function SettingsDialog({ current }: { current: Configuration }): JSX.Element {
  const [draft, setDraft] = useState(current);
  const [theme, setTheme] = useState(usePreferences.getState().theme);
  const [reloads, setReloads] = useState(usePreferences.getState().reloads);
  const problem = useNotices((notices) => notices.problem);
  const change = (part: Partial<Configuration>): void => setDraft((all) => ({ ...all, ...part }));
  const changed = (Object.keys(draft) as (keyof Configuration)[]).filter(
    (key) => draft[key] !== current[key],
  );
  const needsReboot = changed.some((key) => key !== 'sourceFolders');
  const maxFast = draft.cpu === '68000' ? MAX_FAST_ON_68000 : Infinity;

  function close(): void {
    showProblem(null);
    showDialog(null);
  }

  async function apply(): Promise<void> {
    const { phase, isRunning } = useEngine.getState().status ?? {};
    const isDone = needsReboot
      ? await configure(draft, phase === 'booting' && !isRunning)
      : changed.length === 0 || storeProjectState(await call('sourceFolders', draft.sourceFolders));
    if (!isDone) return;
    setPreferences({ theme, reloads });
    close();
  }

  return (
    <Dialog
      title="Settings"
      confirm={needsReboot ? 'Apply and reboot' : 'Apply'}
      onConfirm={() => void apply()}
      onCancel={close}
    >
      <div className="settings">
        <fieldset className="side-by-side">
          <legend>Machine</legend>
          <label>
            CPU
            <select
              value={draft.cpu}
              onChange={({ target }) => {
                const cpu = target.value as Configuration['cpu'];
                const isTooMuch = cpu === '68000' && (draft.fast ?? 0) > MAX_FAST_ON_68000;
                change({
                  cpu,
                  fpu: cpu === '68000' ? null : draft.fpu,
                  fast: isTooMuch ? null : draft.fast,
                });
              }}
            >
              {CPU_MODELS.map((model) => (
                <option key={model}>{model}</option>
              ))}
            </select>
          </label>
          <label>
            FPU
            <select
              value={draft.cpu === '68000' ? 'none' : (draft.fpu ?? '68882')}
              disabled={draft.cpu === '68000'}
              onChange={({ target }) => change({ fpu: target.value as Configuration['fpu'] })}
            >
              <option value="none">None</option>
              <option>68882</option>
            </select>
          </label>
          <Size
            label="Chip memory"
            sizes={CHIP_SIZES}
            value={draft.chip}
            onChange={(chip) => change({ chip })}
          />
          <Size
            label="Fast memory"
            sizes={FAST_SIZES.filter((size) => size <= maxFast)}
            value={draft.fast}
            onChange={(fast) => change({ fast })}
          />
          <label title="Width, height and planes of the Workbench screen">
            Screen
            <input
              type="text"
              list="screen-sizes"
              size={12}
              placeholder="640x256x2"
              value={draft.screen ?? ''}
              onChange={({ target }) => change({ screen: target.value.trim() || undefined })}
            />
            <datalist id="screen-sizes">
              {SCREEN_SIZES.map((size) => (
                <option key={size} value={size} />
              ))}
            </datalist>
          </label>
        </fieldset>
        <fieldset>
          <legend>Folders and assigns</legend>
          <Volumes draft={draft} change={change} />
          <Assigns draft={draft} change={change} />
          <MountLists draft={draft} change={change} />
        </fieldset>
        <fieldset>
          <legend>Source folders</legend>
          <SourceFolders draft={draft} change={change} />
        </fieldset>
        <fieldset>
          <legend>Checks</legend>
          <Check
            label="Track uninitialised memory"
            isOn={draft.uninitialised}
            onChange={(uninitialised) => change({ uninitialised })}
          />
          <Check
            label="Scan the walls of all blocks at each task switch"
            isOn={draft.scanWalls}
            onChange={(scanWalls) => change({ scanWalls })}
          />
          <Check
            label="Log the free memory before and after each command"
            isOn={draft.debugMem}
            onChange={(debugMem) => change({ debugMem })}
          />
          <Allocators draft={draft} change={change} />
          <Suppressions draft={draft} change={change} />
          <SuppressedLines draft={draft} change={change} />
        </fieldset>
        <fieldset className="side-by-side">
          <legend>This app</legend>
          <label className="check">
            Theme
            <select value={theme} onChange={({ target }) => setTheme(target.value as Theme)}>
              {THEMES.map((each) => (
                <option key={each} value={each}>
                  {THEME_LABELS[each]}
                </option>
              ))}
            </select>
          </label>
          <Check
            label="Reboot and run the program again when it is rebuilt"
            isOn={reloads}
            onChange={setReloads}
          />
        </fieldset>
      </div>
      {problem && (
        <p className="bad" role="alert">
          {problem}
        </p>
      )}
    </Dialog>
  );
}

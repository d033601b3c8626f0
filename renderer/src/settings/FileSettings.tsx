/** Edits the settings that are lists of folders or files. */
import type { Configuration, FileRef, FolderRef } from '@execscope/core/protocol';
import type { JSX, ReactNode } from 'react';
import { chooseFiles, chooseFolder } from '../files/choose';
import { saveFile } from '../save-file';

const MAX_NAME_LENGTH = 30;

interface Props {
  readonly draft: Configuration;
  readonly change: (part: Partial<Configuration>) => void;
}

interface ListProps<T> {
  readonly items: readonly T[];
  readonly onChange: (items: readonly T[]) => void;
  readonly nameOf: (item: T) => string;
  readonly children: (item: T, replace: (item: T) => void) => ReactNode;
  readonly addLabel: string;
  readonly hint: string;
  /** Returns null or undefined if the user cancels. */
  readonly make: () => Promise<T | null | undefined> | T;
}

function List<T>(props: ListProps<T>): JSX.Element {
  const { items, onChange, nameOf, children, addLabel, hint, make } = props;
  const put = (at: number, ...others: T[]): void =>
    onChange(items.flatMap((item, index) => (index === at ? others : [item])));
  async function add(): Promise<void> {
    const item = await make();
    if (item !== null && item !== undefined) onChange([...items, item]);
  }
  return (
    <>
      {items.map((item, index) => (
        <div key={index} className="line">
          {children(item, (changed) => put(index, changed))}
          <button type="button" aria-label={`Remove ${nameOf(item)}`} onClick={() => put(index)}>
            Remove
          </button>
        </div>
      ))}
      <div className="line">
        <button type="button" onClick={() => void add()}>
          {addLabel}
        </button>
        <span className="muted">{hint}</span>
      </div>
    </>
  );
}

function HostPath({ of }: { of: FileRef | FolderRef }): JSX.Element {
  const path = 'path' in of ? of.path : of.name;
  return (
    <code className="path" title={path}>
      <bdi>{path}</bdi>
    </code>
  );
}

function Name(props: {
  label: string;
  name: string;
  onChange: (name: string) => void;
}): JSX.Element {
  return (
    <input
      className="name"
      required
      aria-label={props.label}
      placeholder="Name"
      title="A name in Latin-1, without : or /"
      pattern="[ -.0-9;-~\xa0-\xff]+"
      maxLength={MAX_NAME_LENGTH}
      value={props.name}
      onChange={({ target }) => props.onChange(target.value.replace(/:$/, ''))}
    />
  );
}

async function newVolume(): Promise<Configuration['volumes'][number] | null> {
  const folder = await chooseFolder();
  const name = folder?.name.replace(/[^ -.0-9;-~\xa0-\xff]/g, '_').slice(0, MAX_NAME_LENGTH) ?? '';
  return folder && { name, folder };
}

export function Volumes({ draft, change }: Props): JSX.Element {
  return (
    <List
      items={draft.volumes}
      onChange={(volumes) => change({ volumes })}
      nameOf={({ name }) => `the volume ${name}`}
      addLabel="Mount a folder…"
      hint="What a program writes to it stays in memory."
      make={newVolume}
    >
      {(volume, replace) => (
        <>
          <Name
            label="Name of the volume"
            name={volume.name}
            onChange={(name) => replace({ ...volume, name })}
          />
          <HostPath of={volume.folder} />
        </>
      )}
    </List>
  );
}

export function Assigns({ draft, change }: Props): JSX.Element {
  return (
    <List
      items={draft.assigns}
      onChange={(assigns) => change({ assigns })}
      nameOf={({ name }) => `the assign ${name}`}
      addLabel="Add an assign"
      hint="Such as LIBS to Work:libs."
      make={() => ({ name: '', path: '' })}
    >
      {(assign, replace) => (
        <>
          <Name
            label="Name of the assign"
            name={assign.name}
            onChange={(name) => replace({ ...assign, name })}
          />
          <input
            className="path"
            required
            aria-label="Amiga path of the assign"
            placeholder="Amiga path"
            maxLength={255}
            value={assign.path}
            onChange={({ target }) => replace({ ...assign, path: target.value })}
          />
        </>
      )}
    </List>
  );
}

export function Allocators({ draft, change }: Props): JSX.Element {
  return (
    <List
      items={draft.allocators}
      onChange={(allocators) => change({ allocators })}
      nameOf={(allocator) => `the allocator function ${allocator}`}
      addLabel="Add an allocator function"
      hint="Such as my_alloc(size) or my_free(block). malloc needs none."
      make={() => ''}
    >
      {(allocator, replace) => (
        <input
          className="path mono"
          required
          aria-label="Allocator function"
          spellCheck={false}
          maxLength={255}
          value={allocator}
          onChange={({ target }) => replace(target.value)}
        />
      )}
    </List>
  );
}

export function SourceFolders({ draft, change }: Props): JSX.Element {
  return (
    <List
      items={draft.sourceFolders}
      onChange={(sourceFolders) => change({ sourceFolders })}
      nameOf={({ name }) => `the source folder ${name}`}
      addLabel="Add a source folder…"
      hint="Mounted folders are searched too."
      make={chooseFolder}
    >
      {(folder) => <HostPath of={folder} />}
    </List>
  );
}

export function MountLists({ draft, change }: Props): JSX.Element {
  return (
    <List
      items={draft.mountlists}
      onChange={(mountlists) => change({ mountlists })}
      nameOf={({ name }) => name}
      addLabel="Add a MountList…"
      hint="Its entries are mounted at boot. Assign L: to the folder that has their handlers."
      make={async () => (await chooseFiles('mountlist'))[0]}
    >
      {(file) => <HostPath of={file} />}
    </List>
  );
}

export function Suppressions({ draft, change }: Props): JSX.Element {
  return (
    <List
      items={draft.suppressions}
      onChange={(suppressions) => change({ suppressions })}
      nameOf={({ name }) => name}
      addLabel="Add a suppressions file…"
      hint="It silences the findings that it lists."
      make={async () => (await chooseFiles('suppressions'))[0]}
    >
      {(file) => <HostPath of={file} />}
    </List>
  );
}

/**
 * Edits the lines that a finding's Suppress button has added, and saves them for the command line.
 */
export function SuppressedLines({ draft: { suppress }, change }: Props): JSX.Element {
  const text = suppress.join('\n');
  return (
    <>
      <label>
        Suppressed in this project
        <textarea
          className="mono"
          rows={3}
          spellCheck={false}
          placeholder="One on each line, such as memory-leak: main.c:12"
          value={text}
          onChange={({ target: { value } }) => change({ suppress: value ? value.split('\n') : [] })}
        />
      </label>
      <div className="line">
        <button
          type="button"
          disabled={!text}
          onClick={() => saveFile('suppressions', `${text}\n`)}
        >
          Save them as a file…
        </button>
        <span className="muted">The command takes it with --suppressions.</span>
      </div>
    </>
  );
}

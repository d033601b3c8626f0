/**
 * Packages the built app for this system under release/: as installers, or with --dir as a folder.
 * The VS Code extension goes there too.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, type Configuration } from 'electron-builder';
import settings from './electron-builder.json';
import { packageExtension } from './package-extension';
import { stageCommand } from './stage-command';

/** An older Electron has no fuse for the privileges of file: URLs. */
const FILE_FUSE_SINCE = 29;

function versionOfElectron(): string {
  const binary = createRequire(import.meta.url)('electron') as string;
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  return execFileSync(binary, ['--print', 'process.versions.electron'], {
    env,
    encoding: 'utf8',
  }).trim();
}

const electronDist = process.env.ELECTRON_OVERRIDE_DIST_PATH;
const override = electronDist ? { electronDist, electronVersion: versionOfElectron() } : null;
const hasFileFuse = !override || parseInt(override.electronVersion, 10) >= FILE_FUSE_SINCE;
const electronFuses = {
  ...settings.electronFuses,
  ...(hasFileFuse && { grantFileProtocolExtraPrivileges: false }),
};
// A deb cannot be built without a home page.
const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository } = process.env;
const extraMetadata = {
  homepage: server && repository ? `${server}/${repository}` : 'about:blank',
};
const dir = process.argv.includes('--dir');
// This comes first, since it needs no download.
packageExtension();
// These are copies, because electron-builder leaves each extra resource out of the app's archive.
const staged = mkdtempSync(join(tmpdir(), 'execscope-'));
try {
  stageCommand(staged, !dir);
  const extraResources = [...settings.extraResources, { from: staged, to: '.' }];
  const config = { ...settings, ...override, electronFuses, extraMetadata, extraResources };
  await build({ dir, publish: 'never', config: config as Configuration });
} finally {
  rmSync(staged, { recursive: true });
}

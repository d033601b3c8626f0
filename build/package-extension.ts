/**
 * Packs the VS Code extension, which is a manifest and the built command. A .vsix is a zip file
 * with two lists of its contents.
 */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { launchSchema } from '../core/src/dap/launch/options';
import manifest from '../editors/vscode/manifest.json';
import { version } from '../package.json';

const CONTENT_TYPES = {
  json: 'application/json',
  cjs: 'application/javascript',
  md: 'text/markdown',
  txt: 'text/plain',
  png: 'image/png',
  vsixmanifest: 'text/xml',
};
const XML_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>';

/** The launch options come from the adapter, so the two cannot differ. */
function packageJson(): string {
  const { required = [], properties } = launchSchema();
  // VS Code starts the adapter in a folder of its own choosing, which must not become Work:.
  const launch = { required: [...required, 'cwd'], properties };
  const debuggers = manifest.contributes.debuggers.map((each) => ({
    ...each,
    configurationAttributes: { launch },
    configurationSnippets: each.initialConfigurations.map((configuration) => ({
      label: 'Execscope: Launch',
      body: configuration,
    })),
  }));
  const contributes = { ...manifest.contributes, debuggers };
  return JSON.stringify({ ...manifest, version, contributes }, null, 2);
}

function vsixManifest(): string {
  const { name, publisher, displayName, description, engines } = manifest;
  const asset = (type: string, path: string): string =>
    `<Asset Type="Microsoft.VisualStudio.${type}" Path="extension/${path}" Addressable="true"/>`;
  return `${XML_DECLARATION}
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}"/>
    <DisplayName>${displayName}</DisplayName>
    <Description>${description}</Description>
    <Properties><Property Id="Microsoft.VisualStudio.Code.Engine" Value="${engines.vscode}"/></Properties>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    ${asset('Code.Manifest', 'package.json')}
    ${asset('Services.Content.Details', 'README.md')}
  </Assets>
</PackageManifest>`;
}

function contentTypes(): string {
  const types = Object.entries(CONTENT_TYPES).map(
    ([extension, type]) => `<Default Extension=".${extension}" ContentType="${type}"/>`,
  );
  const namespace = 'http://schemas.openxmlformats.org/package/2006/content-types';
  return `${XML_DECLARATION}\n<Types xmlns="${namespace}">${types.join('')}</Types>`;
}

export function packageExtension(): void {
  const chunks = readdirSync('dist/chunks').map((name) => `dist/chunks/${name}`);
  const command = ['dist/execscope.cjs', 'dist/command.cjs', ...chunks];
  const files = {
    '[Content_Types].xml': Buffer.from(contentTypes()),
    'extension.vsixmanifest': Buffer.from(vsixManifest()),
    'extension/package.json': Buffer.from(packageJson()),
    'extension/README.md': readFileSync('editors/vscode/README.md'),
    'extension/LICENSE.txt': readFileSync('LICENSE'),
    'extension/icon.png': readFileSync('assets/icons/icon.png'),
    ...Object.fromEntries(command.map((path) => [`extension/${path}`, readFileSync(path)])),
  };
  mkdirSync('release', { recursive: true });
  writeFileSync(`release/${manifest.name}-${version}.vsix`, zipSync(files));
}

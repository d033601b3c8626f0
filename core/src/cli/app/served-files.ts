/**
 * Serves the only host files that a browser gets: the one on the command line, and those that a
 * project names.
 */
import { readProgramFile } from '../../host/host-files';
import { filesNamedBy, isProjectFile } from '../../host/named-files';
import { type Reply, reply } from '../../host/site';

/** The file is read again for each request, as it may have been rebuilt. */
function fileReply(path: string | undefined): Reply {
  if (!path) return reply(204, '', null);
  try {
    const { name, bytes } = readProgramFile(path);
    return reply(200, '', bytes, { 'X-File-Name': encodeURIComponent(name) });
  } catch (error) {
    return reply(200, '', null, { 'X-Problem': encodeURIComponent((error as Error).message) });
  }
}

export interface ServedFiles {
  /** This is the executable, whether the command line or a project named it. */
  readonly program: string | undefined;
  readonly replyTo: (request: string) => Reply | undefined;
}

/** There is nobody to ask, so a project gets nothing from outside its own folder. */
export function serveFiles(opened: string | undefined): ServedFiles {
  const isProject = opened !== undefined && isProjectFile(opened);
  const named = isProject ? filesNamedBy(opened, 'project').filter((each) => each.isInside) : [];
  const program = isProject ? named.find(({ isProgram }) => isProgram)?.path : opened;
  const names = Buffer.from(JSON.stringify(named.map((each) => each.named)));
  const routes = new Map<string, () => Reply>([
    ['/opened', () => fileReply(opened)],
    ['/program', () => fileReply(program)],
    ['/named', () => reply(200, '', names)],
    ...named.map(({ path }, index) => [`/named/${index}`, () => fileReply(path)] as const),
  ]);
  return { program, replyTo: (request) => routes.get(request)?.() };
}

// How the code is cut into files. A browser asks a host for six at a time, and a seventh costs a
// link another round trip, so what a link needs is kept together.
import { resolve } from 'node:path';
import { normalizePath } from 'vite';

const GAME = 'src/ui/game/screen.ts';
const COMMANDS = 'src/ui/shell/commands.ts';

/** The modules that a link's path needs besides the page. */
export const LINKS = { game: [GAME], start: [COMMANDS], toggle: [COMMANDS], pause: [COMMANDS] };

const SHARED_PARTS = /src\/(ui\/parts|platform|text|core\/sessions)\/|node_modules\/@?lit/;

function isImportedBy(file, id, graph) {
  const reached = new Set([normalizePath(resolve(file))]);
  for (const module of reached) {
    for (const next of graph.getModuleInfo(module)?.importedIds ?? []) reached.add(next);
  }
  return reached.has(id);
}

/** A module goes to the first group that takes it. */
export const groups = [
  // One script for the first screen, however much of it the other screens share.
  { name: 'app', tags: ['$initial'] },
  { name: 'parts', minShareCount: 2, test: SHARED_PARTS },
  // History needs a game's rules, but not its table.
  {
    name: (id, graph) =>
      id.includes('/src/core/') && isImportedBy(GAME, id, graph) ? 'rules' : null,
  },
  { name: (id, graph) => (isImportedBy(GAME, id, graph) ? 'table' : null) },
];

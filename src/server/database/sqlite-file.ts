/** Where SQLite's file is. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

export const fileIn = (folder: string): string => resolve(folder, 'stopwatch.db');

/** For commands, which must not take a mistyped folder for an empty server. */
export function existingFile(folder: string): string {
  if (existsSync(fileIn(folder))) return fileIn(folder);
  throw new Error(`there is no database in ${folder}. Give the server's --data or DATABASE_URL.`);
}

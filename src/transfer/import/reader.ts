/** The page's side of reading a file in a worker. */
import { BadInput } from '../../core/bad-input.ts';
import { Locked } from '../backup/encryption.ts';
import { MAX_FILE_SIZE } from '../portions.ts';
import type { Reading } from './read-file.ts';
import type { Choices } from './sheet.ts';

export interface Question {
  readonly file: Blob;
  readonly choices: Choices;
}

export type Answer =
  | Reading
  | { readonly kind: 'progress'; readonly done: number }
  | { readonly kind: 'failed' | 'locked'; readonly message: string };

/** Rejects with `BadInput`, which may be `Locked`, or because of the signal. */
export async function readInWorker(
  question: Question,
  report: (done: number) => void,
  signal: AbortSignal,
): Promise<Reading> {
  if (question.file.size > MAX_FILE_SIZE) {
    const size = Math.ceil(question.file.size / 1e6);
    throw new BadInput(`This file is too large: it has ${size} MB, and the most is 300 MB.`);
  }
  const worker = new Worker(new URL('./read.worker.ts', import.meta.url), { type: 'module' });
  return new Promise<Reading>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(new Error('Cancelled')));
    worker.onerror = worker.onmessageerror = () =>
      reject(new Error('The file could not be read. Reload Stopwatch and try again.'));
    worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      if (data.kind === 'progress') report(data.done);
      else if (data.kind === 'sheet' || data.kind === 'backup') resolve(data);
      else reject(new (data.kind === 'locked' ? Locked : BadInput)(data.message));
    };
    worker.postMessage(question);
  }).finally(() => worker.terminate());
}

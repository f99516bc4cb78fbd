/** The page's side of reading a file in a worker. */
import { BackupProblem, type BackupReason } from '../backup/problems.ts';
import { MAX_FILE_SIZE } from '../portions.ts';
import { assembler, type Part } from './handover.ts';
import type { Reading } from './read-file.ts';
import { ImportProblem, type Refusal } from './reasons.ts';
import type { Choices } from './sheet.ts';

export interface Question {
  readonly file: Blob;
  readonly choices: Choices;
}

export type Answer =
  | Part
  | { readonly kind: 'progress'; readonly done: number }
  | { readonly kind: 'refused'; readonly reason: Refusal }
  | { readonly kind: 'bad-backup'; readonly reason: BackupReason };

/** Rejects with an `ImportProblem` or a `BackupProblem`, or because of the signal. */
export async function readInWorker(
  question: Question,
  report: (done: number) => void,
  signal: AbortSignal,
): Promise<Reading> {
  if (question.file.size > MAX_FILE_SIZE) {
    throw new ImportProblem({ kind: 'too-large', size: question.file.size, most: MAX_FILE_SIZE });
  }
  const worker = new Worker(new URL('./read.worker.ts', import.meta.url), { type: 'module' });
  const assemble = assembler();
  return new Promise<Reading>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(new DOMException('', 'AbortError')));
    worker.onerror = worker.onmessageerror = () =>
      reject(new ImportProblem({ kind: 'reader-failed' }));
    worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      if (data.kind === 'progress') report(data.done);
      else if (data.kind === 'refused') reject(new ImportProblem(data.reason));
      else if (data.kind === 'bad-backup') reject(new BackupProblem(data.reason));
      else {
        const whole = assemble(data);
        if (whole) resolve(whole);
      }
    };
    worker.postMessage(question);
  }).finally(() => worker.terminate());
}

/** Reads one file away from the page, which stays responsive and can cancel by ending this worker. */
import { BackupProblem } from '../backup/problems.ts';
import { partsOf } from './handover.ts';
import { readFile } from './read-file.ts';
import type { Answer, Question } from './reader.ts';
import { ImportProblem } from './reasons.ts';

const answer = (message: Answer): void => postMessage(message);

async function bytesOf(file: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new ImportProblem({ kind: 'unreadable' });
  }
}

onmessage = async ({ data: { file, choices } }: MessageEvent<Question>) => {
  try {
    const report = (done: number): void => answer({ kind: 'progress', done });
    for (const part of partsOf(await readFile(await bytesOf(file), choices, report))) answer(part);
  } catch (error) {
    if (error instanceof ImportProblem) return answer({ kind: 'refused', reason: error.reason });
    if (error instanceof BackupProblem) return answer({ kind: 'bad-backup', reason: error.reason });
    answer({ kind: 'refused', reason: { kind: 'reader-failed' } });
  }
};

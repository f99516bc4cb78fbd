/** Reads one file away from the page, which stays responsive and can cancel by ending this worker. */
import { messageOf } from '../../core/bad-input.ts';
import { Locked } from '../backup/encryption.ts';
import { readFile } from './read-file.ts';
import type { Answer, Question } from './reader.ts';

const answer = (message: Answer): void => postMessage(message);

async function bytesOf(file: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new Error(
      'That file could not be read. It may be a folder, or have changed. Choose it again.',
    );
  }
}

onmessage = async ({ data: { file, choices } }: MessageEvent<Question>) => {
  try {
    answer(
      await readFile(await bytesOf(file), choices, (done) => answer({ kind: 'progress', done })),
    );
  } catch (error) {
    answer({ kind: error instanceof Locked ? 'locked' : 'failed', message: messageOf(error) });
  }
};

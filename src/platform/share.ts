/** Handing a file to the person: a download, or the share sheet where a download would strand them. */
import { Problem } from '../core/problem.ts';
import { isInstalled, isIphone } from './install.ts';

/** The share sheet opens only just after a press. Call `saveFile` again from a new one. */
export class NeedsGesture extends Problem<{ readonly kind: 'needs-gesture' }> {
  constructor() {
    super({ kind: 'needs-gesture' });
  }
}

/** How long a browser may take to start reading a download, as when it asks where to put it. */
const DOWNLOAD_PATIENCE = 5 * 60_000;

/** Resolves to false if the person closed the share sheet. May reject with `NeedsGesture`. */
export async function saveFile(file: File): Promise<boolean> {
  const files = [file];
  if (!(isIphone() && isInstalled() && 'canShare' in navigator && navigator.canShare({ files }))) {
    download(file);
    return true;
  }
  try {
    await navigator.share({ files });
    return true;
  } catch (error) {
    const name = error instanceof Error ? error.name : '';
    if (name === 'AbortError') return false;
    throw name === 'NotAllowedError' ? new NeedsGesture() : error;
  }
}

function download(file: File): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = file.name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_PATIENCE);
}

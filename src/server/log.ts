/** The server's log: one line for each refusal and failure, on standard error. */

const LONGEST_LINE = 500;

/** Only the message: an error's other fields may quote a row, a code or a token. */
export function reasonOf(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return reasonOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

/** Text from outside, made unable to start a line of its own or to steer a terminal. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');

export function log(line: string): void {
  console.error(`stopwatch: ${printable(line).slice(0, LONGEST_LINE)}`);
}

export function fail(error: unknown): never {
  log(reasonOf(error));
  process.exit(1);
}

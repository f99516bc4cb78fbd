/** The requests that move sealed records. They all stop on the signal. */
import * as v from 'valibot';
import { parseAnswer, textOf, type Http } from '../http.ts';
import { Lacking, News, Page, Receipt, type Sealed, Standing, type Version } from '../protocol.ts';

export class Relay {
  /** What the server last said of the account. */
  standing: Standing | undefined;

  constructor(
    private readonly http: Http,
    readonly signal: AbortSignal,
    private readonly path = 'api/records',
  ) {}

  async page(head: string | undefined, from: number): Promise<Page> {
    const query = new URLSearchParams({ from: String(from), ...(head && { head }) });
    const before = this.standing;
    const page = await this.http.json(`${this.path}?${query}`, Page, { signal: this.signal });
    // What the live channel said meanwhile may be the newer.
    if (this.standing === before) this.standing = v.parse(Standing, page);
    return page;
  }

  lacking(head: string | undefined, records: readonly Version[]): Promise<Lacking> {
    const options = { body: { head, records }, signal: this.signal };
    return this.http.json(`${this.path}/lacking`, Lacking, options);
  }

  upload(head: string | undefined, records: readonly Sealed[]): Promise<Receipt> {
    return this.http.json(this.path, Receipt, { body: { head, records }, signal: this.signal });
  }

  /** The live channel, until it closes. `EventSource` could carry the token only in its URL. */
  async *listen(signal = this.signal): AsyncGenerator<News> {
    let rest = '';
    for await (const text of textOf(
      await this.http.send(`${this.path}/live`, { signal }),
      signal,
    )) {
      const lines = (rest + text).split('\n');
      rest = lines.pop() ?? '';
      for (const line of lines) {
        if (line.startsWith('data:'))
          yield (this.standing = parseAnswer(News, line.slice('data:'.length)));
      }
    }
  }
}

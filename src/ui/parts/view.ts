/** The base of the app's elements. They draw into the page itself, so one style sheet serves all. */
import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import type { Watchable } from '../../core/watchable.ts';
import type { App } from '../app.ts';

export class View extends LitElement {
  @property({ attribute: false }) app!: App;
  private cleanUps: (() => void)[] = [];

  protected override createRenderRoot(): this {
    return this;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
  }

  /** From `connectedCallback`: draws again whenever one of these changes. */
  protected follow(...sources: Watchable[]): void {
    for (const source of sources) this.untilRemoved(source.watch(() => this.requestUpdate()));
  }

  /** From `connectedCallback`: listens on the window until the element is removed. */
  protected listen<Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => void,
  ): void {
    addEventListener(type, listener);
    this.untilRemoved(() => removeEventListener(type, listener));
  }

  protected untilRemoved(cleanUp: () => void): void {
    this.cleanUps.push(cleanUp);
  }
}

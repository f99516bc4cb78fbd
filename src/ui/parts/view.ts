/** The base of the app's elements. They draw into the page itself, so one style sheet serves all. */
import { LitElement } from 'lit';

export class View extends LitElement {
  protected override createRenderRoot(): this {
    return this;
  }
}

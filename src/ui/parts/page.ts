/** The heading that screens other than the board start with. */
import './forms.css';
import './file-reasons.ts';
import { html, type TemplateResult } from 'lit';

/** `actions` stand at its far end: usually `<sw-undo>`. */
export const pageHeader = (title: string, actions?: unknown): TemplateResult =>
  html`<header class="bar">
    <h1>${title}</h1>
    ${actions}
  </header>`;

/** A link as a QR code. It is dark on light in either theme, as not every camera reads the reverse. */
import { generate } from 'lean-qr/nano';
import { html, type TemplateResult } from 'lit';

/** The light border that readers need, in modules. */
const QUIET = 4;

export function qrCode(text: string, label: string): TemplateResult {
  const code = generate(text);
  let path = '';
  for (let y = 0; y < code.size; y++) {
    for (let x = 0; x < code.size; x++) {
      if (code.get(x, y)) path += `M${x + QUIET} ${y + QUIET}h1v1h-1z`;
    }
  }
  const side = code.size + 2 * QUIET;
  return html`<svg class="qr-code" role="img" aria-label=${label} viewBox="0 0 ${side} ${side}">
    <path d=${path} />
  </svg>`;
}

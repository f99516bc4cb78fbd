import './ui/styles/tokens.css';
import './ui/styles/base.css';
import { html, render } from 'lit';
import { createApp } from './ui/app.ts';
import './ui/shell/shell.ts';
import { watchTargets } from './ui/shell/targets.ts';
import { followTheme } from './ui/shell/theme.ts';
import { showInTitle } from './ui/shell/title.ts';

const app = createApp('stopwatch');
followTheme(app.settings);
showInTitle(app);
watchTargets(app);
render(html`<sw-shell .app=${app}></sw-shell>`, document.body);

void app.ready.then(async () => {
  const { startUpkeep } = await import('./ui/shell/after-start.ts');
  startUpkeep(app, document.querySelector<HTMLScriptElement>('script[src]')?.src ?? '');
});

/** Without an account, none of the sync client is loaded. */
function syncIfSignedIn(): void {
  try {
    const keys = [localStorage, sessionStorage].flatMap(Object.keys);
    if (!keys.some((key) => key.startsWith('stopwatch.sync.'))) return;
  } catch {
    return;
  }
  import('./ui/sync/start.ts').then(
    ({ startSync }) => startSync(app),
    () => app.notices.fail('Sync could not be loaded. Reload when online.'),
  );
}

void app.ready.then(() => {
  syncIfSignedIn();
  addEventListener('storage', ({ key }) => key?.includes('.sync.') && syncIfSignedIn());
});

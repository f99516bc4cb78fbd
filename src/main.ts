import './ui/styles/tokens.css';
import './ui/styles/base.css';
import { html, render } from 'lit';
import { hasSignIn } from './platform/local.ts';
import { t } from './text/message.ts';
import { provideServices } from './ui/context.ts';
import { createServices, type Services } from './ui/services.ts';
import './ui/shell/shell.ts';
import { showLanguage } from './ui/shell/show-language.ts';
import { followTheme } from './ui/shell/theme.ts';
import { ifLoaded } from './ui/parts/on-demand.ts';

// Nothing is drawn or said before the catalogue is here, so English never shows first.
void window.firstLanguage.then(async (language) => {
  showLanguage(language);
  const services = createServices('stopwatch');
  provideServices(document.body, services);
  followTheme(services.settings);
  render(html`<sw-shell></sw-shell>`, document.body);

  await services.ready;
  syncIfSignedIn(services);
  addEventListener('storage', ({ key }) => key?.includes('.sync.') && syncIfSignedIn(services));
  ifLoaded(import('./ui/shell/after-start.ts'), ({ startBackgroundWork }) =>
    startBackgroundWork(services),
  );
});

/** Without an account, none of the sync client is loaded. */
function syncIfSignedIn(services: Services): void {
  if (!hasSignIn()) return;
  import('./ui/sync/start.ts').then(
    ({ startSync }) => startSync(services),
    () => services.notices.fail(t('Sync could not be loaded. Reload when online.')),
  );
}

/** Applies the chosen theme to the page and to the browser's own bars. */
import type { Settings } from '../../platform/settings.ts';

export function followTheme(settings: Settings): void {
  const metas = [...document.querySelectorAll<HTMLMetaElement>('meta[name=theme-color]')];
  const [light = '', dark = ''] = metas.map(({ content }) => content);
  const apply = (): void => {
    const theme = settings.get('theme');
    document.documentElement.dataset.theme = theme;
    metas.forEach((meta, index) => {
      meta.content = (theme === 'system' ? index === 1 : theme === 'dark') ? dark : light;
    });
  };
  apply();
  settings.watch(apply);
}

/** Gives another window the styles that this page has loaded. */
export function copyStyles(view: Window): void {
  view.document.head.append(
    ...[...document.querySelectorAll('style')].map((style) => style.cloneNode(true)),
  );
  // A constructed sheet belongs to the window that made it.
  const { CSSStyleSheet } = view.self;
  view.document.adoptedStyleSheets = document.adoptedStyleSheets.map(({ cssRules }) => {
    const copy = new CSSStyleSheet();
    copy.replaceSync([...cssRules].map(({ cssText }) => cssText).join(''));
    return copy;
  });
}

// These run in the page, on its open dialog or else on all of it.

/** The words in plain Latin letters that show or are spoken. The generated language has none. */
export function untranslated() {
  const root = document.querySelector('dialog[open]') ?? document.body;
  const spoken = [
    'aria-label',
    'aria-description',
    'aria-valuetext',
    'title',
    'placeholder',
    'alt',
  ];
  const texts = [...root.querySelectorAll('*')]
    .filter((one) => !one.closest('code, kbd, [lang]:not(html), script, noscript'))
    .flatMap((one) => [
      ...spoken.map((name) => one.getAttribute(name)),
      ...[...one.childNodes].map((node) => node.nodeType === Node.TEXT_NODE && node.data),
      ...['::before', '::after'].map(
        (part) => /"(.*)"/.exec(getComputedStyle(one, part).content)?.[1],
      ),
    ]);
  const names = /Stopwatch|Chrome|Linux|Mac|Windows|UTC|[A-Z]\w+\/[\w/+-]+|\S*#\/\S*|\.csv/g;
  const found = [document.title, ...texts].filter(
    (text) => text && /[a-z]/i.test(text.replace(names, '')),
  );
  return [...new Set(found.map((text) => text.trim()))];
}

/** The app's texts that are cut off, or leave their button or the screen. Greek is the person's. */
export function clipped() {
  const root = document.querySelector('dialog[open]') ?? document.body;
  const faults = new Set();
  const frame = root === document.body ? document.documentElement : root;
  if (frame.scrollWidth > frame.clientWidth) faults.add('it scrolls sideways');

  /** The boxes that a text in this element has to stay in. Null if it is meant to be out of sight. */
  function boundsOf(element) {
    const bounds = [];
    for (let one = element; one !== document.body; one = one.parentElement) {
      const { overflowX, clipPath, opacity } = getComputedStyle(one);
      if (clipPath !== 'none' || opacity === '0') return null;
      if (overflowX === 'auto' && one !== root) return bounds;
      if (overflowX !== 'visible' || one.matches('button, nav a, .button, label')) {
        bounds.push(one.getBoundingClientRect());
      }
    }
    return [...bounds, { left: 0, right: innerWidth }];
  }

  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  while (walker.nextNode()) {
    const { data, parentElement } = walker.currentNode;
    if (!data.trim() || /\p{Script=Greek}/u.test(data) || !parentElement.checkVisibility())
      continue;
    range.selectNode(walker.currentNode);
    const { left, right, width } = range.getBoundingClientRect();
    const outside = (box) => left < box.left - 1 || right > box.right + 1;
    if (width > 0 && boundsOf(parentElement)?.some(outside)) faults.add(data.trim());
  }

  const pen = document.createElement('canvas').getContext('2d');
  for (const field of root.querySelectorAll('select, input[placeholder]')) {
    if (!field.checkVisibility({ opacityProperty: true })) continue;
    const text = field.selectedOptions?.[0]?.text ?? field.placeholder ?? '';
    const { fontSize, fontFamily, paddingLeft, paddingRight } = getComputedStyle(field);
    pen.font = `${fontSize} ${fontFamily}`;
    const room = field.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
    if (!/\p{Script=Greek}/u.test(text) && pen.measureText(text).width > room + 1) faults.add(text);
  }
  return [...faults];
}

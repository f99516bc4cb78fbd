/** Reordering cards by dragging: at once with a mouse, after a short hold with a finger. */
import './drag.css';

/** A finger that moves sooner is scrolling. */
const HOLD = 350;
/** Less movement than this, in pixels, is still a press. */
const SLOP = 8;
/** This near to the screen's edges the page scrolls along, by so many pixels a frame. */
const EDGE = { top: 70, bottom: 170, step: 10 };

interface Point {
  readonly x: number;
  readonly y: number;
}

/** The middle of a card's place in the page, whatever the drag has done to it. */
const placeOf = (card: HTMLElement): Point => ({
  x: card.offsetLeft + card.offsetWidth / 2,
  y: card.offsetTop + card.offsetHeight / 2,
});

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

function shift(card: HTMLElement, to: Point): void {
  const { x, y } = placeOf(card);
  card.style.translate = `${to.x - x}px ${to.y - y}px`;
}

/** One card on its way. The others make room where it would land. */
class Drag {
  /** The card whose place it would take. */
  over: HTMLElement;
  private readonly grip: Point;
  private frame = 0;

  constructor(
    private readonly list: HTMLElement,
    readonly card: HTMLElement,
    private pointer: Point,
  ) {
    const { x, y } = placeOf(card);
    this.grip = { x: x - pointer.x - scrollX, y: y - pointer.y - scrollY };
    this.over = card;
    card.classList.add('dragged');
  }

  private get cards(): HTMLElement[] {
    return [...this.list.querySelectorAll<HTMLElement>('.session')];
  }

  moveTo(pointer: Point): void {
    this.pointer = pointer;
    const { cards, card, grip } = this;
    const held = { x: pointer.x + scrollX + grip.x, y: pointer.y + scrollY + grip.y };
    const away = (one: HTMLElement): number => distance(placeOf(one), held);
    this.over = cards.reduce(
      (best, one) => (away(one) < away(best) ? one : best),
      cards[0] ?? card,
    );
    const [from, to] = [cards.indexOf(card), cards.indexOf(this.over)];
    cards.forEach((one, index) => {
      const between = from >= 0 && index >= Math.min(from, to) && index <= Math.max(from, to);
      const neighbour = between ? cards[index + Math.sign(from - to)] : one;
      shift(one, one === card ? held : placeOf(neighbour ?? one));
    });
    this.scrollAlong();
  }

  private scrollAlong(): void {
    cancelAnimationFrame(this.frame);
    const { y } = this.pointer;
    // The card that is held would otherwise make the page longer without end.
    const moreBelow = this.list.getBoundingClientRect().bottom > innerHeight - EDGE.bottom / 1.5;
    const up = y < EDGE.top && scrollY > 0;
    if (!up && !(y > innerHeight - EDGE.bottom && moreBelow)) return;
    this.frame = requestAnimationFrame(() => {
      scrollBy(0, up ? -EDGE.step : EDGE.step);
      this.moveTo(this.pointer);
    });
  }

  end(): void {
    cancelAnimationFrame(this.frame);
    this.card.classList.remove('dragged');
    for (const card of this.cards) card.style.translate = '';
  }
}

/** `drop` gets the ids of the session that was dragged and of the one whose place it takes. */
export function dragToReorder(board: HTMLElement, drop: (id: string, over: string) => void): void {
  let drag: Drag | undefined;
  let wasDragged = false;

  // Safari heeds these only if they were there before the touch began.
  const hold = (event: Event): void => void (drag && event.preventDefault());
  board.addEventListener('touchmove', hold, { passive: false });
  board.addEventListener('contextmenu', hold);
  // Letting go of a card is no tap on it. A key's click has no detail.
  board.addEventListener(
    'click',
    (click) => wasDragged && click.detail > 0 && click.stopPropagation(),
    true,
  );

  board.addEventListener('pointerdown', (down) => {
    if (!down.isPrimary || down.button !== 0) return;
    wasDragged = false;
    const card = down.target instanceof Element && down.target.closest<HTMLElement>('.session');
    const list = card && card.parentElement;
    if (!card || !list || list.childElementCount < 2) return;
    const start = { x: down.clientX, y: down.clientY };
    const byFinger = down.pointerType !== 'mouse';
    const press = new AbortController();
    const { signal } = press;

    const lift = (): void => void (drag = new Drag(list, card, start));
    const timer = byFinger ? setTimeout(lift, HOLD) : undefined;
    const finish = (dropped: boolean): void => {
      clearTimeout(timer);
      press.abort();
      drag?.end();
      const over = drag?.over ?? card;
      // A press that wavered or lingered, and moved no card, still starts or pauses.
      wasDragged = over !== card;
      drag = undefined;
      if (dropped && wasDragged) drop(card.dataset.id ?? '', over.dataset.id ?? '');
    };
    const move = ({ clientX: x, clientY: y, isPrimary }: PointerEvent): void => {
      if (!isPrimary) return;
      if (!drag && distance({ x, y }, start) > SLOP) {
        if (byFinger) finish(false);
        else lift();
      }
      drag?.moveTo({ x, y });
    };
    addEventListener('pointermove', move, { signal });
    addEventListener('pointerup', () => finish(true), { signal });
    addEventListener('pointercancel', () => finish(false), { signal });
    addEventListener('keydown', ({ key }) => key === 'Escape' && finish(false), { signal });
  });
}

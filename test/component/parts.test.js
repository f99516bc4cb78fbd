import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import { html, nothing, render } from 'lit';
import { addSession } from '../../src/core/sessions/actions.ts';
import { activeSessions } from '../../src/core/sessions/state.ts';
import { provideServices } from '../../src/ui/context.ts';
import { createServices } from '../../src/ui/services.ts';
import { openDialog } from '../../src/ui/parts/dialog.ts';
import { countingUp, ticking } from '../../src/ui/parts/ticking.ts';
import '../../src/ui/parts/undo.ts';
import { Ticker } from '../../src/ui/ticker.ts';

const stage = document.body.appendChild(document.createElement('div'));
afterEach(() => render(nothing, stage));

describe('a ticking time', () => {
  /** A window whose one timer the test fires. */
  function rig() {
    const view = Object.assign(new EventTarget(), { document: new EventTarget(), now: 250 });
    view.setTimeout = (wake, wait) => (view.timer = { wake, wait });
    view.clearTimeout = () => (view.timer = undefined);
    view.fire = () => ((view.now += view.timer.wait), view.timer.wake());
    const ticker = new Ticker({ now: () => view.now }, view);
    const show = async (running, decimals) =>
      render(
        html`${ticking(
          ticker,
          countingUp((now) => now, running, decimals),
        )}`,
        stage,
      );
    return { view, ticker, show };
  }

  it('wakes exactly when a digit changes', async () => {
    const { view, show } = rig();
    await show(true, 0);
    expect([stage.textContent, view.timer.wait]).to.eql(['0:00', 750]);
    view.fire();
    expect([stage.textContent, view.timer.wait]).to.eql(['0:01', 1000]);
    await show(true, 1);
    expect([stage.textContent, view.timer.wait]).to.eql(['0:01.0', 100]);
  });

  it('draws hundredths some 20 times a second, with every last digit and each second on time', async () => {
    const { view, show } = rig();
    await show(true, 2);
    const shown = [];
    while (view.now < 2250) shown.push((view.fire(), stage.textContent));
    expect(shown.length).to.be.within(40, 48);
    expect(shown).to.include.members(['0:01.00', '0:02.00']);
    expect(new Set(shown.map((text) => text.at(-1))).size).to.equal(10);
  });

  it('has no timer when paused or removed', async () => {
    const { view, show } = rig();
    await show(true, 0);
    await show(false, 0);
    expect(view.timer).to.equal(undefined);
    await show(true, 0);
    await render(nothing, stage);
    expect(view.timer).to.equal(undefined);
  });

  it('sleeps while hidden, apart from alarms, and catches up when shown', async () => {
    const { view, ticker, show } = rig();
    const setHidden = (hidden) => {
      view.document.hidden = hidden;
      view.document.dispatchEvent(new Event('visibilitychange'));
    };
    await show(true, 0);
    setHidden(true);
    expect(view.timer).to.equal(undefined);
    await ticker.set(() => Infinity, 60_250, { alarm: true });
    view.fire();
    expect([stage.textContent, view.timer]).to.eql(['0:00', undefined]);
    setHidden(false);
    expect(stage.textContent).to.equal('1:00');
  });
});

describe('<sw-undo>', () => {
  let app;
  const buttons = () => [...stage.querySelectorAll('button')];
  const shown = () => activeSessions(app.store.state, app.board.get()).length;
  const add = () => app.store.commit(addSession(app.store.state, app.board.get(), 'A', 's'));
  /** How many sessions there are and what was said, once that is no longer `earlier`. */
  async function outcomeAfter(earlier) {
    if (app.notices.status.text === earlier) await new Promise((said) => app.notices.watch(said));
    await app.store.refresh();
    return [shown(), app.notices.status.text];
  }
  beforeEach(async () => {
    app = createServices(`test-${crypto.randomUUID()}`);
    await app.ready;
    const host = document.createElement('div');
    provideServices(host, app);
    render(host, stage);
    await render(html`<sw-undo></sw-undo><input />`, host);
  });

  it('has two named buttons, with nothing to do at first', () => {
    const seen = buttons().map((one) => [one.ariaLabel ?? one.innerText.trim(), one.ariaDisabled]);
    expect(seen).to.eql([
      ['Undo', 'true'],
      ['Redo', 'true'],
    ]);
  });

  it('answers the usual keys, and says what it did', async () => {
    add();
    await sendKeys({ press: 'Control+z' });
    expect(await outcomeAfter('')).to.eql([0, 'Undone: add “A”']);
    await sendKeys({ press: 'Meta+Shift+z' });
    expect(await outcomeAfter('Undone: add “A”')).to.eql([1, 'Redone: add “A”']);
  });

  it('leaves the keys to a field that is being typed in', async () => {
    add();
    stage.querySelector('input').focus();
    await sendKeys({ press: 'Control+z' });
    expect(shown()).to.equal(1);
  });
});

describe('a dialog', () => {
  it('shows what its work throws, keeps what was typed, and closes on success', async () => {
    let dialog;
    const closed = new Promise((resolve) => {
      dialog = openDialog({
        title: 'Ask',
        body: () => html`<input name="word" autofocus />`,
        submit: {
          label: 'Go',
          run: (field) => {
            if (field('word') !== 'okay') throw new Error(`<b>${field('word')}</b> will not do`);
          },
        },
        closed: resolve,
      });
    });
    expect(document.querySelector('dialog').ariaLabel).to.equal('Ask');
    await sendKeys({ type: 'ok\n' });
    dialog.update();
    expect(document.querySelector('[role=alert]').textContent).to.equal('<b>ok</b> will not do');
    await sendKeys({ type: 'ay\n' });
    await closed;
    expect(document.querySelector('dialog')).to.equal(null);
  });
});

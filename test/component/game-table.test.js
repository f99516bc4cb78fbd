import { sendKeys } from '@web/test-runner-commands';
import 'axe-core/axe.js';
import { expect } from 'chai';
import { html, nothing, render } from 'lit';
import { parseLink } from '../../src/core/link.ts';
import { provideServices } from '../../src/ui/context.ts';
import { createServices } from '../../src/ui/services.ts';
import gameScreen from '../../src/ui/game/screen.ts';
import '../../src/ui/styles/tokens.css';
import '../../src/ui/styles/base.css';

const stage = document.body.appendChild(document.createElement('main'));
afterEach(() => render(nothing, stage));

const drawn = async () => {
  for (const tag of ['sw-game', 'sw-game-table']) await stage.querySelector(tag).updateComplete;
};
const times = () => [...stage.querySelectorAll('[role=timer]')].map((timer) => timer.textContent);
const mover = () => stage.querySelector('[data-phase=running] [role=timer]')?.ariaLabel;

/** A table on a clock that the test moves, noting what is heard and whether the screen is held. */
async function tableFor(query) {
  const app = createServices(`game-${crypto.randomUUID()}`);
  await app.ready;
  const rig = { app, heard: [], awake: false };
  const epoch = Date.now();
  let passed = 0;
  app.clock.sources = { wall: () => epoch + passed, steady: () => passed };
  Object.assign(app.clock, { last: epoch, steady: 0 });
  app.sound.play = (tones) =>
    rig.heard.push(['click', 'warning', 'flag', 'period'][tones.length - 1]);
  app.screenLock.want = (reason, wanted) => reason === 'game' && (rig.awake = wanted);

  rig.wait = async (ms) => {
    passed += ms;
    window.dispatchEvent(new Event('focus'));
    await drawn();
  };
  rig.press = async (name, { ago = 0, button = 0 } = {}) => {
    const event = new PointerEvent('pointerdown', { bubbles: true, button });
    Object.defineProperty(event, 'timeStamp', { value: passed - ago });
    stage.querySelector(`[role=timer][aria-label=${name}]`).dispatchEvent(event);
    await drawn();
  };
  const host = document.createElement('div');
  provideServices(host, app);
  render(host, stage);
  render(html`${gameScreen(parseLink(`#/game?${query}`))}`, host);
  await drawn();
  return rig;
}

describe('the table', () => {
  it('is accessible when ready, low on time and flagged', async () => {
    const { press, wait } = await tableFor('tc=30');
    const faults = async () => (await window.axe.run(stage)).violations.map(({ id }) => id);
    expect(await faults()).to.eql([]);
    await press('Black');
    for (const ms of [25_000, 5000]) {
      await wait(ms);
      expect(await faults()).to.eql([]);
    }
  });

  it('stores nothing until the game starts', async () => {
    const { app, press } = await tableFor('tc=180+2');
    expect([times(), app.store.state.sessions.size]).to.eql([['3:02', '3:02'], 0]);
    await press('White');
    expect([mover(), app.store.state.sessions.size]).to.eql(['Black', 2]);
  });

  it('ends a turn at the event’s own time, even if the flag has fallen since', async () => {
    const { press, wait } = await tableFor('tc=5');
    await press('Black');
    await wait(5100);
    await press('White', { ago: 400 });
    expect([mover(), times()]).to.eql(['Black', ['0:00.3', '0:04.6']]);
  });

  it('ignores the other mouse buttons, and opens no context menu', async () => {
    const { press } = await tableFor('tc=60');
    await press('White', { button: 2 });
    const menu = new Event('contextmenu', { bubbles: true, cancelable: true });
    stage.querySelector('[role=timer]').dispatchEvent(menu);
    expect([mover(), menu.defaultPrevented]).to.eql([undefined, true]);
  });

  it('is played with Space, a key for each side, and P', async () => {
    await tableFor('tc=60');
    stage.querySelector('[aria-label="Start game"]').focus();
    const movers = [];
    for (const press of [
      'Enter',
      'Space',
      'a',
      'l',
      'ArrowLeft',
      'p',
      'Space',
      'p',
      'ArrowRight',
    ]) {
      await sendKeys({ press });
      await drawn();
      movers.push(mover()?.[0] ?? '-');
    }
    expect(movers.join('')).to.equal('WBBWB--BW');
  });

  it('clicks at a press, warns once, and sounds the flag once', async () => {
    const { app, heard, press, wait } = await tableFor('tc=60');
    await press('Black');
    await press('Black');
    await wait(39_999);
    expect(heard).to.eql(['click']);
    await wait(1);
    expect(stage.textContent).to.contain('Low on time');
    await wait(19_999);
    expect(heard).to.eql(['click', 'warning']);
    await wait(1);
    await wait(1000);
    expect(heard).to.eql(['click', 'warning', 'flag']);
    expect(app.notices.status).to.eql({ text: 'White’s flag has fallen', quiet: true });
  });

  it('counts the last ten seconds if asked to, and marks a period that is used and the last', async () => {
    const { app, heard, press, wait } = await tableFor('tc=0y2x60');
    await press('Black');
    app.settings.set('countdown', true);
    for (const ms of [49_000, ...Array(11).fill(1000)]) await wait(ms);
    app.settings.set('countdown', false);
    expect(heard.slice(1)).to.eql([...Array(10).fill('click'), 'period']);
    expect(stage.querySelector('.side').textContent).to.contain('Last period');
  });

  it('shows each player the other’s time, and the mover the time of the turn', async () => {
    const { press, wait } = await tableFor('tc=60');
    await press('Black');
    await wait(7000);
    const [white, black] = stage.querySelectorAll('.side');
    expect(white.textContent).to.contain('1:00').and.to.contain('This turn 0:07');
    expect(black.textContent).to.contain('0:53');
  });

  it('has a mute button that is the app’s sound setting', async () => {
    const { app, press } = await tableFor('tc=60');
    await press('Black');
    for (const [name, sound] of [
      ['Mute', false],
      ['Unmute', true],
    ]) {
      stage.querySelector(`[aria-label=${name}]`).click();
      await drawn();
      expect(app.settings.get('sound')).to.equal(sound);
    }
  });

  it('holds the screen only while a clock runs, and says if it cannot', async () => {
    const rig = await tableFor('tc=60');
    expect(rig.awake).to.equal(false);
    rig.app.screenLock.unavailable = true;
    await rig.press('Black');
    expect(rig.awake).to.equal(true);
    expect(stage.textContent).to.contain('cannot keep the screen awake');
    await rig.wait(60_000);
    expect(rig.awake).to.equal(false);
  });

  it('counts a delay down beside digits that stand still', async () => {
    const { press, wait } = await tableFor('tc=300d5');
    await press('Black');
    await wait(3200);
    expect(times()).to.eql(['5:00', '5:00']);
    expect(stage.querySelector('.side').textContent).to.contain('Delay 2 s');
  });
});

import type { Status } from '../panel/messages';
import { element } from './dom';
import { noteStop } from './focus';
import { listen, Pause } from './host';
import { StackPane } from './stack-pane';
import { TheoremPane } from './theorem-pane';
import { Timeline } from './timeline';

const timeline = new Timeline();
const stack = new StackPane();
const theorems = new TheoremPane();
const summary = element('p', { class: 'summary', role: 'status' });
const picture = element('main', { hidden: '' }, timeline.element, summary, stack.element, theorems.element);
const placeholder = element('p', { class: 'note', role: 'status' });
document.body.append(placeholder, picture);

/** A step ends sooner than this, and should not make the view flicker. */
const RUNNING_DELAY = 300;

let pause: Pause | undefined;
let shownSession: string | undefined;
let runningTimer: number | undefined;
let drawn = Promise.resolve();

listen((notice) => {
  if (notice.kind === 'status') {
    drawn = follow(notice);
  } else {
    void drawn.then(() => {
      theorems.showProof(notice.theorem);
    });
  }
});

async function follow({ sessionId, paused, hex }: Status): Promise<void> {
  pause?.end();
  timeline.suspend();
  window.clearTimeout(runningTimer);
  if (sessionId !== shownSession) picture.hidden = true;
  if (sessionId !== undefined && paused) {
    noteStop();
    pause = new Pause(sessionId, say);
    await draw(pause, hex);
  } else if (sessionId === undefined) {
    say('Debug an NTFJ or TNTNT program to see its state here.');
  } else {
    runningTimer = window.setTimeout(() => {
      picture.ariaBusy = 'true';
      say('Running. Pause to see the state.');
    }, RUNNING_DELAY);
  }
}

async function draw(now: Pause, hex: boolean): Promise<void> {
  const wanted = stack.element.hidden ? theorems.wanted(now.sessionId) : stack.wanted;
  const state = (await now.ask('tarpit/picture', { ...theorems.wanted(now.sessionId), ...wanted }))?.body;
  if (!state) return;
  shownSession = now.sessionId;
  picture.hidden = false;
  picture.ariaBusy = 'false';
  stack.element.hidden = state.language !== 'ntfj';
  theorems.element.hidden = state.language !== 'tntnt';
  say(state.lastStep);
  if (state.language === 'ntfj') stack.show(now, state, wanted.start, hex);
  else theorems.show(now, state, wanted.start);
  timeline.show(now, state);
}

function say(text: string): void {
  placeholder.hidden = !picture.hidden;
  placeholder.textContent = summary.textContent = summary.title = text;
}

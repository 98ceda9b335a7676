/**
 * VS Code moves the focus to the editor at every stop. After a journey that began here, the next key is meant for
 * this view, and in the editor it would overwrite the program. So the view takes the focus back, once a journey.
 */
export function keepFocusAtNextStop(): void {
  if (!document.hasFocus()) return;
  journeys = (performance.now() < deadline ? journeys : 0) + 1;
  deadline = performance.now() + TIME_TO_STOP;
}

/** A long journey outlasts the wait, so its end starts the wait again, unless the user has left. */
export function noteStop(): void {
  if (journeys > 0 && document.hasFocus()) deadline = performance.now() + TIME_TO_STOP;
}

/** Later than this, it is the user who leaves. */
const TIME_TO_STOP = 3000;

let journeys = 0;
let deadline = 0;
let focused: HTMLElement | undefined;

document.addEventListener('focusin', ({ target }) => {
  focused = target as HTMLElement;
});

window.addEventListener('blur', () => {
  if (journeys === 0 || performance.now() >= deadline) return;
  journeys--;
  // A browser ignores a change of focus made during another.
  window.setTimeout(() => {
    window.focus();
    focused?.focus();
  });
});

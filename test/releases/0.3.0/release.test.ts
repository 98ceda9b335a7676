// What 0.3.0 wrote for sharing. test/playground/page.test.ts opens the same in a browser.
import { expect, test } from 'vitest';
import { runOfFragment } from '../../../languages/share/link';
import { parseSharedRun } from '../../../languages/share/shared-run';
import { link, page } from './shared.json';

test('its link opens whole', () => {
  expect(runOfFragment(link.fragment)).toEqual(link.run);
});

test('the run in its page opens whole', () => {
  expect(parseSharedRun(/>(.*)</.exec(page.element)[1])).toEqual(page.run);
});

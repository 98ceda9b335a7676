import { describe } from 'vitest';
import { installedWindow } from '../installed-window';

installedWindow();

// This one is first, since it measures what is in sight in a window that is as it opened.
describe('the view of a paused run', () => import('../topics/view'));
describe('marks in the editor', () => import('../topics/editor-marks'));
describe('which run the view shows', () => import('../topics/view-follows'));
describe('by keyboard', () => import('../topics/keyboard'));

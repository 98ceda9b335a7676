import { describe } from 'vitest';
import { installedWindow } from './installed-window';

installedWindow();

// This one is first, since it starts with a window in which no program has been open.
describe('the live run', () => import('./topics/live'));
describe('labels', () => import('./topics/labels'));

// All tests in the real VS Code. They are one file so that their windows open one after another, beside the other tests:
// on two cores, three windows at once took a fifth more processor time. `-t` picks a window or a topic by its name.
import { describe } from 'vitest';

describe('debugging', () => import('./windows/debugging'));
describe('first use', () => import('./windows/first-use'));
describe('the browser build', () => import('./windows/browser'));
describe('through the API', () => import('./windows/api-suite'));

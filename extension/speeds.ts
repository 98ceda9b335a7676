import { counted } from './numbers';

/** In steps a second. */
export const SPEEDS = [1, 3, 10, 30, 100, 1000, 10_000, 1_000_000];

export function describeSpeed(speed: number): string {
  return `${counted(speed, 'step')}/s`;
}

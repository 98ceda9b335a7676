// Keeps a number within bounds. Where they cross, as in an empty list, the lower one wins.
export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(value, highest));
}

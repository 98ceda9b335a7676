import { startDebugAdapter } from '../debug-adapter/main';
import { disk } from './disk';
import { memoryIsLow } from './memory';

export function serveDebugAdapter(): void {
  startDebugAdapter({ files: disk, memoryIsLow });
}

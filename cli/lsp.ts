import { startLanguageServer } from '../language-server/main';
import { disk } from './disk';

export function serveLanguageServer(): void {
  startLanguageServer(disk);
}

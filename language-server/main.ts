// The language server's entry, and its table of languages.
//
//     protocol/      speaks LSP: requests, notifications and the client's capabilities
//     workspace/     open documents, the files that they need, and the cache of parsed programs
//     language.ts    the interface that each language implements, in offsets and spans
//     ntfj/, tntnt/  the features of each language
import { LANGUAGE_IDS, type LanguageId, languageOf } from '../languages/language';
import type { ServerHost } from './host';
import type { Language } from './language';
import { ntfj } from './ntfj/language';
import { serveCommands } from './protocol/commands';
import { followClient } from './protocol/lifecycle';
import { serveFeatures } from './protocol/requests';
import { ServerSession } from './protocol/session';
import { tntnt } from './tntnt/language';

/** Serves until the client leaves. */
export function startLanguageServer(host: ServerHost): void {
  const session = new ServerSession(host, findLanguage);
  followClient(session);
  serveFeatures(session);
  serveCommands(session);
  session.client.connection.listen();
}

const LANGUAGES: Record<LanguageId, Language> = { ntfj, tntnt };

function findLanguage(path: string, languageId?: string): Language | undefined {
  const id = LANGUAGE_IDS.find((each) => each === languageId) ?? languageOf(path);
  return id && LANGUAGES[id];
}

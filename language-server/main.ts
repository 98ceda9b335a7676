import type { FileAccess } from '../languages/common/files';
import { LANGUAGE_IDS, type LanguageId, languageOf } from '../languages/load';
import type { Language } from './language';
import { ntfj } from './ntfj/language';
import { serveCommands } from './protocol/commands';
import { followClient } from './protocol/lifecycle';
import { serveFeatures } from './protocol/requests';
import { Session } from './protocol/session';
import { connect } from './protocol/transport';
import { tntnt } from './tntnt/language';

/** Serves on standard input and output until the client leaves. */
export function startLanguageServer(files: FileAccess): void {
  const session = new Session(connect(), files);
  followClient(session, findLanguage);
  serveFeatures(session);
  serveCommands(session);
  session.connection.listen();
}

const LANGUAGES: Record<LanguageId, Language> = { ntfj, tntnt };

function findLanguage(languageId: string, path: string): Language | undefined {
  const id = LANGUAGE_IDS.find((each) => each === languageId) ?? languageOf(path);
  return id && LANGUAGES[id];
}

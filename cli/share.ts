// `tarpit share`: a program and one step of its run, as a page to send or as a link to a hosted playground.
import { realpathSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { casesPathOf, programPathOf } from '../languages/cases/case';
import { firstCase, readCases } from '../languages/cases/read';
import { isError } from '../languages/common/diagnostic';
import { UserError } from '../languages/common/errors';
import { type FileAccess, FileError } from '../languages/common/files';
import { SourceFile } from '../languages/common/source';
import { languageOf } from '../languages/language';
import { load } from '../languages/load';
import { linkTo, TooLongForLink } from '../languages/share/link';
import { packCases, packProgram } from '../languages/share/pack';
import { blankPage, pageWith } from '../languages/share/page';
import type { SharedRun } from '../languages/share/shared-run';
import { disk, reasonFor } from './disk';
import { listDiagnostics } from './report';
import { readRunRequest, type SourceOptions } from './run-request';
import { complain, FAILED, write } from './streams';
import { expandToOne } from './wildcards';

export interface ShareOptions extends SourceOptions {
  readonly step?: number;
  readonly output?: string;
  readonly url?: string;
}

/** Returns the exit status. */
export async function share(file: string, options: ShareOptions): Promise<number> {
  const { step, output, url } = options;
  if (output === undefined && url === undefined)
    throw new UserError('Give -o OUT.html for a page, or --url ADDRESS for a link to a hosted playground.');
  const { request, files } = await readRunRequest(expandToOne(file), options, { takesPipedInput: false });
  const usedCase = request.input === undefined ? firstCase(request.path, files) : undefined;
  const [input, dialect] = [request.input ?? usedCase?.input, request.dialect ?? usedCase?.dialect];
  const { run: loaded, diagnostics } = load({ ...request, input, dialect }, files);
  if (!loaded) {
    await listDiagnostics(diagnostics.filter(isError));
    return FAILED;
  }
  const run: SharedRun = {
    ...(await packProgram(request.language, request.path, files)),
    input: input instanceof SourceFile ? input.text : input,
    dialect,
    step,
    cases: casesOf(request.path, files),
  };
  if (output !== undefined) await writePage(output, run);
  try {
    if (url !== undefined) await write(process.stdout, `${linkTo(url, run)}\n`);
    return 0;
  } catch (error) {
    if (!(error instanceof TooLongForLink)) throw error;
    await complain(`${error.message} Share it as a file, with -o OUT.html.`);
    return FAILED;
  }
}

function casesOf(program: string, files: FileAccess): SharedRun['cases'] {
  try {
    return packCases(readCases(casesPathOf(program), files).file);
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

async function writePage(output: string, run: SharedRun): Promise<void> {
  const dist = path.dirname(realpathSync(process.argv[1] ?? ''));
  const page = pageWith(await blankPage((name) => disk.read(path.join(dist, name), Infinity)), run);
  if (output === '-') return write(process.stdout, page);
  const target = disk.identify(output);
  if (languageOf(programPathOf(target) ?? target))
    throw new UserError(`The page would replace ${output}. Give it a name of its own that ends in .html.`);
  try {
    writeFileSync(output, page);
  } catch (error) {
    throw new UserError(`Cannot write ${output}: ${reasonFor(error)}.`);
  }
}

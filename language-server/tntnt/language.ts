import type { Diagnostic } from '../../languages/common/diagnostic';
import { UserError } from '../../languages/common/errors';
import { LIMITS } from '../../languages/common/limits';
import type { SourceFile } from '../../languages/common/source';
import { ProgramIndex } from '../../languages/tntnt/program-index';
import { formatTntnt } from '../../languages/tntnt/rewrite/format';
import { type OpenProgram, prepareRename, rename } from '../../languages/tntnt/rewrite/rename';
import { includesOf } from '../../languages/tntnt/syntax/includes';
import type { Analysis, Features, Language, Surroundings } from '../language';
import { actions } from './actions';
import { complete, completePath } from './completion';
import { diagnose } from './diagnostics';
import { hover } from './hover';
import { LiveCheck } from './live-check';
import { definition, links, outline, references, roles } from './navigation';
import { signature } from './signature';
import { outcomeLens, verdictHints } from './verdicts';

export const tntnt: Language = (file, surroundings, outdated) =>
  new TntntAnalysis(file, surroundings, outdated);
tntnt.includesOf = includesOf;

class TntntAnalysis implements Analysis, OpenProgram {
  readonly index: ProgramIndex;
  readonly input: string;
  readonly included: ReadonlyMap<string, SourceFile>;
  private running: LiveCheck | undefined;

  constructor(
    root: SourceFile,
    private readonly surroundings: Surroundings,
    outdated: Analysis | undefined,
  ) {
    const earlier = outdated instanceof TntntAnalysis ? outdated.index.program : undefined;
    this.index = new ProgramIndex(root, surroundings.files, earlier);
    this.input = surroundings.input;
    this.included = new Map(this.index.program.files.slice(1).map(({ identity, file }) => [identity, file]));
  }

  work(): boolean {
    const { enabled, maxSteps } = this.surroundings.settings.tntnt.liveCheck;
    return (
      !enabled ||
      this.isTooLarge ||
      (this.running ??= new LiveCheck(this.index, this.input, maxSteps, this.surroundings)).work()
    );
  }

  featuresOf(file: SourceFile): Features {
    const { index, surroundings } = this;
    if (this.isTooLarge) return diagnosticsOnly(file, diagnose(index.parse, file));
    const document = { index, file };
    return {
      diagnostics: () => diagnose(index.parse, file),
      hover: (offset) => hover(document, this.check, offset),
      hints: (range) => (this.check ? verdictHints(document, this.check, range) : []),
      lenses: () => (this.check ? outcomeLens(document, this.check) : []),
      actions: (range) => actions(document, this.check, range, this.openPrograms),
      definition: (offset) => definition(document, offset),
      references: (offset) => references(document, offset),
      highlights: (offset) => references(document, offset).filter(({ span }) => span.file === file),
      links: () => links(document),
      outline: () => outline(document),
      roles: (range) => roles(document, range),
      complete: (offset) => complete(document, offset),
      completePath: (offset) => completePath(document, offset, surroundings),
      signature: (offset) => signature(document, offset),
      prepareRename: (offset) => prepareRename(document, offset),
      rename: (offset, newName) => rename(document, offset, newName, this.openPrograms),
      format: (indent) => formatTntnt(file, indent),
    };
  }

  /** Also true when there were so many errors that the parser gave up. */
  private get isTooLarge(): boolean {
    const { program, diagnostics } = this.index.parse;
    const tokens = program.files.reduce((sum, file) => sum + file.tokens.length, 0);
    return tokens > MAX_TOKENS || diagnostics.length >= LIMITS.diagnostics;
  }

  /** Undefined while it is unfinished or switched off. */
  private get check(): LiveCheck | undefined {
    return this.running?.outcome && this.running;
  }

  private get openPrograms(): OpenProgram[] {
    return [...new Set([this, ...this.surroundings.openPrograms()])].filter(
      (each) => each instanceof TntntAnalysis,
    );
  }
}

/** The tables behind the other features would not fit in memory beside a larger program. */
const MAX_TOKENS = 3_000_000;
const TOO_LARGE = 'The editor shows only errors for a program with over 3,000,000 tokens or 100,000 errors.';

function diagnosticsOnly(file: SourceFile, diagnostics: readonly Diagnostic<string>[]): Features {
  const notice = {
    span: { file, start: 0, end: 0 },
    severity: 'information',
    code: 'limit',
    message: TOO_LARGE,
  } as const;
  return {
    diagnostics: () => [notice, ...diagnostics],
    hover: () => undefined,
    hints: () => [],
    definition: () => undefined,
    references: () => [],
    highlights: () => [],
    actions: () => [],
    format() {
      throw new UserError(TOO_LARGE);
    },
  };
}

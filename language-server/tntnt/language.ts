// TNTNT for the language server: parses a program, owns its live check, and hands each feature to its file in this
// folder.
import { casesPathOf } from '../../languages/cases/case';
import { type CaseFile, MAX_CASE_FILE_BYTES, parseCases } from '../../languages/cases/read';
import { renameInCases } from '../../languages/cases/rename';
import type { Diagnostic } from '../../languages/common/diagnostic';
import type { Edit } from '../../languages/common/edits';
import { UserError } from '../../languages/common/errors';
import { type FileAccess, FileError } from '../../languages/common/files';
import { LIMITS } from '../../languages/common/limits';
import { SourceFile } from '../../languages/common/source';
import type { TntntParse } from '../../languages/tntnt/program';
import { ProgramIndex } from '../../languages/tntnt/program-index';
import { formatTntnt } from '../../languages/tntnt/rewrite/format';
import { prepareRename, type Renamable, rename } from '../../languages/tntnt/rewrite/rename';
import { borrowsFrom } from '../../languages/tntnt/rewrite/sharing';
import { includesOf } from '../../languages/tntnt/syntax/includes';
import type { ProofLine } from '../../languages/tntnt/syntax/tree';
import type { FeatureAction, Analysis, Features, Language, AnalysisContext } from '../language';
import { actions } from './actions';
import { complete, completePath } from './completion';
import { tntntDiagnostics } from './diagnostics';
import { hover } from './hover';
import { LiveCheck } from './live-check';
import { type Checkable, missingLines } from './missing-lines';
import { definition, highlights, links, outline, references, roles } from './navigation';
import { signature } from './signature';
import { outcomeLens, verdictDiagnostics, verdictHints } from './verdicts';

export const tntnt: Language = (file, context, outdated) => new TntntAnalysis(file, context, outdated);
tntnt.includesOf = includesOf;

class TntntAnalysis implements Analysis, Renamable, Checkable {
  readonly index: ProgramIndex;
  readonly chosenInput: string | undefined;
  readonly included: ReadonlyMap<string, SourceFile>;
  /** Empty if there is none. */
  private readonly caseFile: SourceFile;
  private readonly knownBorrowing = new WeakMap<TntntAnalysis, boolean>();
  private knownCases: CaseFile | undefined;
  private readonly knownFixes = new Map<
    ProofLine,
    { others: readonly TntntAnalysis[]; fixes: FeatureAction[] }
  >();
  /** Undefined until it is started, and while it is switched off. */
  private check: LiveCheck | undefined;

  constructor(
    root: SourceFile,
    private readonly context: AnalysisContext,
    outdated: Analysis | undefined,
  ) {
    const earlier = outdated instanceof TntntAnalysis ? outdated.index.program : undefined;
    this.index = new ProgramIndex(root, context.files, earlier);
    this.chosenInput = context.input;
    this.included = new Map(this.index.program.files.slice(1).map(({ identity, file }) => [identity, file]));
    this.caseFile = caseFileOf(root, context.files);
  }

  work(): boolean {
    if (this.check) return this.check.work();
    if (!this.context.settings.tntnt.liveCheck.enabled || this.isTooLarge) return true;
    return (this.check = this.newCheck(this.index.parse)).work();
  }

  newCheck(parse: TntntParse): LiveCheck {
    const { context, chosenInput } = this;
    const first = chosenInput === undefined ? this.cases.cases.find(({ index }) => index === 0) : undefined;
    const isBroken =
      chosenInput === undefined && this.caseFile.text !== '' && this.cases.diagnostics.length > 0;
    const options = {
      input: chosenInput ?? (typeof first?.input === 'string' ? first.input : ''),
      remark: first ? 'first case' : isBroken ? 'the case file has errors' : undefined,
      maxSteps: Math.min(context.settings.tntnt.liveCheck.maxSteps, first?.maxSteps ?? Infinity),
    };
    return new LiveCheck(parse, context.files, options, context);
  }

  dependsOn(includer: Analysis): boolean {
    return (
      includer instanceof TntntAnalysis &&
      (this.index.program.lines.length === 0 || this.borrowsFrom(includer))
    );
  }

  /** A file that borrows from a program which includes it is no program by itself. */
  othersWith(identity: string): this[] {
    const all = this.context
      .programsWith(identity)
      .filter((each): each is this => each instanceof TntntAnalysis);
    const isFragment = (part: this): boolean => {
      const root = part.index.program.files[0]?.identity ?? '';
      const outermost = all.findLast(({ included }) => included.has(root));
      return outermost !== undefined && part.borrowsFrom(outermost);
    };
    return all.filter((each) => each !== this && !isFragment(each));
  }

  renameInCases(from: string, to: string): Edit[] {
    return renameInCases(this.caseFile, from, to);
  }

  featuresOf(file: SourceFile): Features {
    const { index, context } = this;
    if (this.isTooLarge) return diagnosticsOnly(file, tntntDiagnostics(index.parse, file));
    const document = { index, file };
    return {
      diagnostics: () => tntntDiagnostics(index.parse, file),
      hover: (offset) => hover(document, this.check, offset),
      hints: (range) => (this.check ? verdictHints(document, this.check, range) : []),
      lenses: () => (this.check ? outcomeLens(document, this.check, () => this.cases.cases) : []),
      hintsAsDiagnostics: () => (this.check ? verdictDiagnostics(document, this.check) : []),
      actions: (range) => actions(document, range, this, (line) => this.fixesFor(line)),
      definition: (offset) => definition(document, offset),
      references: (offset) => references(document, offset, this),
      highlights: (offset) => highlights(document, offset),
      links: () => links(document),
      outline: () => outline(document),
      roles: (range) => roles(document, range),
      complete: (offset) => complete(document, offset),
      completePath: (offset) => completePath(document, offset, context),
      signature: (offset) => signature(document, offset),
      prepareRename: (offset) => prepareRename(document, offset),
      rename: (offset, newName) => rename(document, offset, newName, this),
      format: (indent) => formatTntnt(file, indent),
    };
  }

  /** Also true when there were so many errors that the parser gave up. */
  private get isTooLarge(): boolean {
    const { program, diagnostics } = this.index.parse;
    const tokens = program.files.reduce((sum, file) => sum + file.tokens.length, 0);
    return tokens > MAX_TOKENS || diagnostics.length >= LIMITS.diagnostics;
  }

  private borrowsFrom(includer: TntntAnalysis): boolean {
    const borrows = this.knownBorrowing.get(includer) ?? borrowsFrom(this.index, includer.index);
    this.knownBorrowing.set(includer, borrows);
    return borrows;
  }

  private get cases(): CaseFile {
    return (this.knownCases ??= parseCases(this.caseFile));
  }

  /**
   * The fixes for a line are cached: finding one takes a search and a run, and editors ask at each move of the
   * cursor.
   */
  private fixesFor(line: ProofLine): FeatureAction[] {
    if (!this.check?.outcome) return [];
    const others = this.othersWith(this.index.files.identify(line.file.path));
    const known = this.knownFixes.get(line);
    if (known?.others.length === others.length && others.every((each, at) => each === known.others[at]))
      return known.fixes;
    const fixes = missingLines(line, this, this.check);
    this.knownFixes.set(line, { others, fixes });
    return fixes;
  }
}

function caseFileOf(program: SourceFile, files: FileAccess): SourceFile {
  const path = casesPathOf(program.path);
  try {
    return new SourceFile(path, files.read(path, MAX_CASE_FILE_BYTES));
  } catch (error) {
    if (error instanceof FileError) return new SourceFile(path, '');
    throw error;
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

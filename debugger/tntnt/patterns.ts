// Reads the expressions and patterns that the user types, with the names of the program, its input and their
// assumptions.
import { UserError } from '../../languages/common/errors';
import { SourceFile } from '../../languages/common/source';
import { quoted } from '../../languages/common/wording';
import type { TntntMachine } from '../../languages/tntnt/machine';
import type { Theorem } from '../../languages/tntnt/proof/theorem';
import { parseStandalone, type Purpose } from '../../languages/tntnt/standalone';
import type { Vocabulary } from '../../languages/tntnt/syntax/scope';
import { isDigits, isName } from '../../languages/tntnt/syntax/tokens';
import { hasWildcard, matchesPattern } from '../../languages/tntnt/terms/align';
import { Template } from '../../languages/tntnt/terms/template';
import type { Term } from '../../languages/tntnt/terms/term';
import { setRecent } from '../common/recent';

/** Selects some of the theorems, as they are when it is asked. */
export interface TheoremQuery {
  count(): number;
  /** In list order; with `most`, only the first so many. */
  theorems(most?: number): readonly Theorem[];
}

export interface Pattern extends TheoremQuery {
  /** `loop` is what `$c` stands for; by default, the loop counter now. */
  matches(term: Term, loop?: number): boolean;
}

const MAX_RECENT_PATTERNS = 64;

export class ExpressionReader {
  private readonly patterns = new Map<string, { vocabulary: Vocabulary; pattern: Pattern }>();

  constructor(
    private readonly machine: TntntMachine,
    private readonly known: { vocabulary: Vocabulary },
  ) {}

  get vocabulary(): Vocabulary {
    return this.known.vocabulary;
  }

  /** `learn` keeps the arities of its new names. */
  term(text: string): { term: Term; learn: () => void } {
    const { template, vocabulary } = this.read(text, 'expression');
    return { term: template.termFor(this.machine.loop), learn: () => (this.known.vocabulary = vocabulary) };
  }

  /** The editor sends each watch anew at every stop, so recent patterns are kept, with their indexes. */
  pattern(text: string): Pattern {
    const { vocabulary } = this;
    let known = this.patterns.get(text);
    if (known?.vocabulary !== vocabulary)
      known = { vocabulary, pattern: patternOf(this.read(text, 'pattern').template, this.machine) };
    setRecent(this.patterns, text, known, MAX_RECENT_PATTERNS);
    return known.pattern;
  }

  /** True for a lone name that the program never uses, which is more likely a slip than a pattern. */
  isUnknownName(text: string): boolean {
    const name = text.trim().normalize('NFC');
    return isName(name) && !isDigits(name) && !this.vocabulary.arities.has(name);
  }

  private read(text: string, purpose: Purpose): { template: Template; vocabulary: Vocabulary } {
    const { form, vocabulary, diagnostics } = parseStandalone(
      new SourceFile('<expression>', text),
      this.vocabulary,
      purpose,
    );
    if (form) return { template: new Template(form), vocabulary };
    const [first] = diagnostics;
    if (!first) throw new UserError('An expression is missing.');
    throw new UserError(`In ${quoted(text)}, at character ${first.span.start + 1}: ${first.message}`);
  }
}

function patternOf(template: Template, machine: TntntMachine): Pattern {
  const matches = (term: Term, loop = machine.loop): boolean => matchesPattern(template.termFor(loop), term);
  if (!hasWildcard(template.termFor(machine.loop)))
    return { matches, ...atMostOne(() => machine.theorems.find(template.termFor(machine.loop))) };
  const index = machine.theorems.indexFor(template);
  return {
    matches,
    count: () => index.count(machine.loop),
    theorems: (most = Infinity) => index.first(machine.loop, most),
  };
}

export function atMostOne(find: () => Theorem | undefined): TheoremQuery {
  return {
    count: () => Number(find() !== undefined),
    theorems: () => [find()].filter((theorem) => theorem !== undefined),
  };
}

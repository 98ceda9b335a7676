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

export interface Pattern {
  /** `loop` is what `$c` stands for; by default, the loop counter now. */
  matches(term: Term, loop?: number): boolean;
  /** The theorems that match now, in list order. */
  theorems(): readonly Theorem[];
}

export class ExpressionReader {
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

  pattern(text: string): Pattern {
    const { machine } = this;
    const { template } = this.read(text, 'pattern');
    return {
      matches: (term, loop = machine.loop) => matchesPattern(template.termFor(loop), term),
      theorems() {
        const pattern = template.termFor(machine.loop);
        if (hasWildcard(pattern))
          return machine.theorems.inOrder().filter(({ term }) => matchesPattern(pattern, term));
        const theorem = machine.theorems.find(pattern);
        return theorem ? [theorem] : [];
      },
    };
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

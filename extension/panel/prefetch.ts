// Guesses what the view will ask next, so that the answer is on its way before the question.
//
// A message to the webview and back takes tens of milliseconds, and a new state needs several in a row: the picture, then
// the proof of its top row, then the proofs of that one's premises. The extension is next to the adapter, so it follows
// that chain itself. A wrong guess costs only an answer that nobody reads.
import type { Picture } from '../../debug-adapter/custom-protocol';
import type { AnswerTo } from '../../view/client/adapter-link';
import { rowsOf } from '../../view/client/rows';
import type { PageRequest } from './messages';

export type Guess = Pick<PageRequest, 'name' | 'args'>;

/** About as many as the tree opens by itself. */
const MOST_PROOFS = 12;

/** One chain of guesses, which starts with a picture. */
export class Prefetch {
  private proofsLeft = 0;

  after({ name }: Guess, answer: unknown): Guess[] {
    if (name === 'tarpit/picture') {
      const { rows, newest } = rowsOf(answer as Picture);
      const root = newest ?? rows[0];
      // A theorem's premises are at hand, but each level of a value costs a replay.
      this.proofsLeft = newest ? MOST_PROOFS : 0;
      return root ? [{ name: 'tarpit/proof', args: root.address }] : [];
    }
    const { premises } = answer as AnswerTo<'tarpit/proof'>;
    return premises
      .filter(({ hasPremises }) => hasPremises && this.proofsLeft-- > 0)
      .map(({ address }) => ({ name: 'tarpit/proof', args: address }));
  }
}

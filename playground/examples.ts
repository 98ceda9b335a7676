// The programs of the Examples menu: those of `examples/`, and an empty one for each language.
import { LANGUAGE_IDS, languageOf } from '../languages/language';
import type { SharedRun } from '../languages/share/shared-run';
import { element } from '../view/page/dom';

/** The build fills this in. */
declare const EXAMPLES: readonly SharedRun[];

/** Past the end of every example, so that each opens on its result. */
const LAST_STEP = 100_000;

/** The default program, paused at FizzBuzz's 16th number, where both the stack and the output have content. */
export const FIRST_EXAMPLE: SharedRun = { ...exampleNamed('fizzbuzz.ntfj'), step: 3522 };

/** A name that is no example's gives an empty program. */
export function exampleNamed(name: string): SharedRun {
  const example = EXAMPLES.find((each) => each.name === name);
  return example ? { ...example, step: LAST_STEP } : { name, source: '' };
}

/** The value of each option is a name for `exampleNamed`. */
export function exampleOptions(): HTMLElement[] {
  return LANGUAGE_IDS.map((language) =>
    element(
      'optgroup',
      { label: language.toUpperCase() },
      ...EXAMPLES.filter(({ name }) => languageOf(name) === language).map(({ name }) =>
        element('option', { value: name }, name),
      ),
      element('option', { value: `main.${language}` }, `New ${language.toUpperCase()} program`),
    ),
  );
}

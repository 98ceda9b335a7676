// Writes NTFJ programs of any length and running time. Each is a ripple counter that prints `ok` when it overflows,
// in a loop that is padded with commands that change nothing. None has a comment or `%`, so plain.c and NTFJ.js run them.

const HALF_ADDER = '#}:#{#}:#{:#}|:#}|#{#{||:#}:||:|';
const byte = (value) => `${value.toString(2).padStart(8, '0').replaceAll('0', '~').replaceAll('1', '#')}@`;

/** It goes round 2^bits times. */
function counter(bits, padding) {
  return `${'~'.repeat(bits)}#${HALF_ADDER.repeat(bits)}${padding}#|($${byte(bits)}^)${byte(111)}*${byte(107)}*`;
}

/** Returns a function that gives the next of a fixed sequence of numbers below its argument. */
function seededRandom() {
  let seed = 1;
  return (limit) => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 8) % limit;
}

/** Padded with five pieces in a random order, as a translator or a macro would write. A piece has 9.3 commands. */
export function wideLoop(bits, pieces) {
  const choices = ['#}(:|:|)#{', '#{(:$)#}', ':|:|', '#}#}(::|$)#{#{', '(#}:|:|#{)'];
  const random = seededRandom();
  return counter(bits, Array.from({ length: pieces }, () => choices[random(choices.length)]).join(''));
}

/** Padded with at least `commands` from a random grammar, so that few of its blocks are alike. */
export function variedLoop(bits, commands) {
  const random = seededRandom();
  const piece = (depth, mayBranch) => {
    const inner = (may = mayBranch) =>
      Array.from({ length: random(3) }, () => piece(depth + 1, may)).join('');
    if (mayBranch && random(5) === 0) return `:${inner()}(${inner(false)})$`;
    const forms = [
      () => ':|:|',
      () => '~$',
      () => ':#|$',
      () => `${byte(random(256))}$`,
      () => `#}${inner()}#{`,
      () => `#{${inner()}#}`,
      () => `:${inner()}:|${inner()}$`,
      () => `::${inner()}|${inner()}$`,
      () => `#${inner()}~|$`,
    ];
    return forms[random(depth > 3 ? 4 : forms.length)]();
  };
  let padding = '';
  while (padding.length < commands) padding += piece(0, true);
  return counter(bits, padding);
}

/** An Etre program that never halts. Its translation has about 200 commands for each of its `parts`. */
export function endlessEtre(parts) {
  return `---(${'-(---)(-)-'.repeat(parts)})`;
}

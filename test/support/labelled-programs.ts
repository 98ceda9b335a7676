// Generates NTFJ programs with labels, and runs them on the reference machine.
import fc from 'fast-check';
import { DIALECTS } from '../../languages/ntfj/program';
import { ReferenceNtfj } from './reference-ntfj';

const piece = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom(...'~##|*@():/{}`%$', '~~|', '#}', '~#~~#~~~@') },
  { weight: 3, arbitrary: fc.constantFrom(' ', '\n', '\r\n', '\r', ' a < b -> c ', '😀') },
);

const block = fc.record({
  body: fc.array(piece, { maxLength: 8 }),
  filler: fc.oneof({ weight: 3, arbitrary: fc.nat(3) }, fc.nat(150)),
  jump: fc.constantFrom('none', 'unwritten', 'unwritten', 'stale', 'nameless'),
  stale: fc.constantFrom('~', '#', '~~|', '~~#~~#~#@', '~~~#~~~~@~~~~~~#@', '~~~~no~~#~@', '#~$'),
  to: fc.nat(),
  isConditional: fc.boolean(),
});

/**
 * NTFJ that is yet to be linked, from a few commands to tens of thousands. Each label is followed by a `*`, so a run
 * prints wherever it jumps. Some jumps have no label, and an operand that is right as it stands.
 */
export const labelledProgram = fc
  .record({
    dialect: fc.constantFrom(...DIALECTS),
    blocks: fc.oneof(
      fc.array(block, { minLength: 1, maxLength: 8 }),
      fc.array(block, { minLength: 40, maxLength: 120, size: 'max' }),
    ),
    // This puts some targets on each side of 32,767, where an operand grows for the second time.
    start: fc.oneof({ weight: 9, arbitrary: fc.constant(0) }, fc.integer({ min: 15_500, max: 16_400 })),
  })
  .map(({ dialect, blocks, start }) => {
    const parts = blocks.map(({ body, filler, jump, stale, to, isConditional }, index) => {
      const name = `b${to % (blocks.length + 1)}`;
      const leap = {
        none: '',
        unwritten: `^->${name}`,
        stale: `${stale}^ ->${name}`,
        nameless: `${wide(0)}^${name}`,
      }[jump];
      return `<b${index}> :*${body.join('')}${':$'.repeat(filler)} ${isConditional ? `(${leap})` : leap}\n`;
    });
    const draft = `${start > 0 ? `^->b0 ${':$'.repeat(start)}` : ''}${parts.join('')}<b${blocks.length}>`;
    const places = placesOfLabels(draft, dialect);
    const source = draft.replace(
      /[~@]{25}\^(b\d+)/g,
      (_, name) => `${wide(places.get(name)[dialect])}^${name}`,
    );
    return { source, dialect };
  });

/** The run up to its 200th character of output or its end. With `byLabels`, a `^->name` goes to its label regardless. */
export function behaviourOf(
  source: string,
  dialect: string,
  { byLabels = false, maxSteps = 2_000_000 } = {},
) {
  const machine = new ReferenceNtfj(source, [1, 0, 65, 1], dialect);
  const labelled = byLabels ? labelledJumps(source, machine) : new Map();
  while (!machine.halted && machine.output.length < 200 && machine.steps < maxSteps) {
    const jump = labelled.get(machine.site);
    if (jump?.hasOperand) machine.step();
    if (jump) machine.site = jump.target;
    else machine.step();
  }
  return { halted: machine.halted, output: machine.output, stack: machine.stack };
}

/** 25 commands for any value below 2^22. */
function wide(value: number) {
  const bits = value.toString(2).padStart(22, '0').replaceAll('0', '~').replaceAll('1', '#');
  return `${bits.slice(0, 8)}@${bits.slice(8, 15)}@${bits.slice(15)}@`;
}

/** For each label, an operand that leads there in each dialect. */
function placesOfLabels(source: string, dialect: string) {
  const { targets, commands } = new ReferenceNtfj(source, [], dialect);
  const labels = [...source.replaceAll('\r\n', '\n').matchAll(/<(b\d+)>/g)];
  return new Map(
    labels.map(({ 1: name, index }) => [name, { original: index, spec: targets[index] ?? commands.length }]),
  );
}

/** By the index of the `^`. In the programs above, only those with an operand have a space before the arrow. */
function labelledJumps(source: string, { targets, dialect }: ReferenceNtfj) {
  const places = placesOfLabels(source, dialect);
  const jumps = [...source.replaceAll('\r\n', '\n').matchAll(/\^( ?)->(b\d+)/g)];
  return new Map(
    jumps.map(({ 1: space, 2: name, index }) => [
      targets[index],
      { target: places.get(name).spec, hasOperand: space !== '' },
    ]),
  );
}

import fc from 'fast-check';
import {
  eagerNtfj,
  byte,
  loadTntnt,
  ntfjPrograms,
  tntntPrograms,
  tntntSource,
  tntntState,
  ntfjState,
} from './programs';
import { ReferenceNtfj } from './reference-ntfj';
import { parse, ReferenceTntnt, text } from './reference-tntnt';

/** An edit, as the user makes it and as a reference machine takes it. */
export interface Edit {
  readonly step: number;
  readonly kind: number;
  readonly amount: number;
}

/** For each step of a reference run, the state that it arrived at, and the state after the edits made there. */
export function record(language, program, edits: Edit[]) {
  const reference = language.reference(program);
  const states = [];
  for (;;) {
    const found = language.observe(reference);
    const here = edits.filter(({ step }) => step === reference.steps);
    for (const edit of here) language.editReference(reference, edit);
    const left = here.length > 0 ? language.observe(reference) : found;
    states.push({ found, left });
    if (left.ended || reference.steps === language.maxSteps) return states;
    reference.step();
  }
}

/** Watches are a part of JavaScript, so JavaScript itself can say what the tests' own conditions mean. */
export function conditionOf(source: string) {
  const evaluate = new Function(
    '{ top, depth, steps, ip, stack, output, loop, theorems }',
    `return Boolean(${source});`,
  );
  return (state) => evaluate(state.names);
}

function conditionsOver(...names: string[]) {
  const operand = fc.constantFrom(...names, ...names, '0', '1', '2', '7');
  const arithmetic = fc.constantFrom(...'+ - * & | ^ << >> >>>'.split(' '));
  const number = fc.oneof(
    operand,
    fc.tuple(operand, arithmetic, operand).map((words) => `(${words.join(' ')})`),
    fc.tuple(operand, fc.constantFrom(2, 3, 50)).map(([a, by]) => `${a} % ${by}`),
    fc.tuple(operand, operand, operand).map(([test, yes, no]) => `(${test} ? ~${yes} : -${no})`),
    operand.map((a) => `${a} / 2`),
  );
  const comparison = fc
    .tuple(number, fc.constantFrom(...'== != < <= > >='.split(' ')), number)
    .map((words) => words.join(' '));
  return fc.oneof(
    comparison,
    fc
      .tuple(comparison, fc.constantFrom('&&', '||', '&& !'), comparison)
      .map(([a, and, b]) => `${a} ${and}(${b})`),
  );
}

export const NTFJ = {
  // Shallow stacks run dry, and values that are bits or beyond 16 bits take paths of their own.
  programs: fc.oneof(
    ntfjPrograms,
    fc
      .tuple(ntfjPrograms, fc.array(fc.constantFrom(0, 1, 7, 0x1f600), { maxLength: 4 }))
      .map(([program, input]) => ({ ...program, input })),
    ntfjPrograms.map((program) => ({
      ...program,
      source: `${byte(7)}:*${program.source.replaceAll('^', '$')}~^`,
    })),
  ),
  conditions: fc.oneof(
    {
      weight: 6,
      arbitrary: conditionsOver(
        'top',
        'depth',
        'steps',
        'ip',
        'stack[1]',
        'stack[2]',
        'stack[70]',
        'stack[depth >> 1]',
        'output.length',
      ),
    },
    fc.constantFrom('output.endsWith("\\x07")', 'top < 2 && !output.includes("\\x01")'),
  ),
  dataIds: ['top', 'depth', 'stack[1]', 'stack[5]', 'output'],
  maxSteps: 700,
  load: (program) => ({
    language: 'ntfj',
    machine: eagerNtfj(program),
  }),
  state: ntfjState,
  reference: ({ source, input, dialect }) => new ReferenceNtfj(source, input, dialect),
  observe(reference: ReferenceNtfj) {
    const { state, halted, top, steps, site, output, madeAt } = reference;
    const depth = state.stack.length;
    const stack = new Proxy({}, { get: (_, index) => state.stack[depth - 1 - Number(index)] ?? 0 });
    return {
      state,
      site,
      output,
      level: depth,
      ended: halted,
      command: reference.commands[site],
      madeAt: [...madeAt],
      names: { top, depth, steps, ip: site, stack, output },
    };
  },
  /** Whether the step from `before` to `after` stops at a data breakpoint. */
  changes(dataId: string, before, after) {
    const read = ({ names }) =>
      dataId.startsWith('stack') ? names.stack[dataId.slice(6, -1)] : names[dataId];
    return read(before) !== read(after);
  },
  /** Whether what a data breakpoint reported of `found` is still so after the edits. */
  keepsChange: (dataId: string, found, left) => !NTFJ.changes(dataId, found, left),
  edit({ machine, execution, type, settled }, { kind, amount }: Edit) {
    const { depth } = machine.stack;
    if (kind % 4 === 0) settled(() => execution.jumpTo(amount % machine.siteCount));
    else if (kind % 4 === 1 || depth === 0) type(`push ${amount}`);
    else if (kind % 4 === 2) type('pop');
    else {
      const { assign } = execution.debuggee.inspector.scopes()[0].children.at(amount % depth, {});
      settled(() => execution.edit(assign(String(amount))));
    }
    return true;
  },
  editReference(reference: ReferenceNtfj, { kind, amount, step }: Edit) {
    const { stack, madeAt, commands } = reference;
    const index =
      kind % 4 === 1 || stack.length === 0 ? stack.length : stack.length - 1 - (amount % stack.length);
    if (kind % 4 === 0) reference.site = amount % commands.length;
    else if (kind % 4 === 2 && stack.length > 0) for (const list of [stack, madeAt]) list.pop();
    // Below 0, it is the step of an edit.
    else [stack[index], madeAt[index]] = [amount, -1 - step];
  },
};

const ASSUMPTIONS = ['A', 'F(Z)', 'Imp(A,Never)', 'Imp(#f(Z),#f(A))'];

export const TNTNT = {
  programs: tntntPrograms,
  conditions: conditionsOver('loop', 'theorems', 'steps'),
  dataIds: ['theorems'],
  maxSteps: 30,
  load: ({ lines, input }) => loadTntnt(tntntSource(lines), text(input)).run,
  state: tntntState,
  reference: ({ lines, input }) =>
    Object.assign(new ReferenceTntnt(lines, input), { siteCount: lines.length }),
  observe({ state, end, site, steps, loop, theorems, lastStep }: ReferenceTntnt) {
    return {
      state,
      site,
      output: end === 'halted' ? `${loop}\n` : '',
      level: theorems.length,
      ended: end !== undefined,
      lastStep,
      names: { loop, steps, theorems: theorems.length },
    };
  },
  changes: (_dataId, _before, { lastStep }) => lastStep.added.length + lastStep.expired.length > 0,
  keepsChange: () => true,
  /** False if it was refused, or changed nothing. */
  edit({ machine, execution, type, settled }, { kind, amount }: Edit) {
    if (machine.end === 'halted') return false;
    if (kind % 3 > 0) return type(`assume ${ASSUMPTIONS[amount % 4]}`).value.endsWith('is assumed.');
    settled(() => execution.jumpTo(amount % machine.siteCount));
    return true;
  },
  editReference(reference, { kind, amount }: Edit) {
    if (kind % 3 > 0) reference.assume(parse(ASSUMPTIONS[amount % 4]));
    else reference.jumpTo(amount % reference.siteCount);
  },
};

export const LANGUAGES = Object.entries({ ntfj: NTFJ, tntnt: TNTNT });

export const editsOf = ({ maxSteps }) =>
  fc
    .array(
      fc.record({
        step: fc.oneof(fc.nat(20), fc.nat(maxSteps), fc.constant(12)),
        kind: fc.nat(11),
        amount: fc.nat(300),
      }),
      { maxLength: 4 },
    )
    .map((edits) => edits.sort((a, b) => a.step - b.step));

/** Makes the edits in the debugger, and returns them as they were made: none can lie beyond the end. */
export function makeEdits(language, session, edits: Edit[]) {
  return edits.flatMap((edit) => {
    session.goTo(edit.step);
    const step = session.machine.steps;
    return language.edit(session, edit) ? [{ ...edit, step }] : [];
  });
}

import { describe, expect, test } from 'vitest';
import { ADDITION, H, SEPARATION } from '../support/debugger';
import { ntfj, tntnt } from '../support/debugger-in-process';

describe('Stack', () => {
  test('shows number, character and bits, top first, also in hex', async () => {
    const session = await ntfj('$', { launch: { input: [72, 10, 1, -2, 128512] } });
    const scope = await session.scope();
    expect(scope).toMatchObject({ name: 'Stack', indexedVariables: 5 });
    expect(await session.items()).toEqual([
      "72 'H' 01001000",
      "10 '\\n' 00001010",
      '1 00000001',
      `-2 ${'1'.repeat(31)}0`,
      "128512 '😀' 000000011111011000000000",
    ]);
    expect((await session.children(scope, { format: { hex: true } }))[0].value).toBe("0x48 'H' 01001000");
    expect(await session.watch('top + 1', { format: { hex: true } })).toBe('0x49');
  });

  test('pages a million values, and cuts a request for all of them', async () => {
    const session = await ntfj('/~^', { launch: { stopOnEntry: false, maxSteps: 3_000_000 } });
    const scope = await session.scope();
    expect(scope.indexedVariables).toBe(1_000_000);
    const page = await session.children(scope, { filter: 'indexed', start: 999_998, count: 5 });
    expect(page).toMatchObject([{ name: '[999998]', value: '1 00000001' }, { name: '[999999]' }]);
    expect(await session.children(scope, { filter: 'named' })).toEqual([]);
    const rest = (await session.children(scope)).at(-1);
    expect(rest).toMatchObject({ value: '990,000 more items', indexedVariables: 990_000 });
    expect(await session.children(rest, { count: 1 })).toMatchObject([{ name: '[10000]' }]);
  });

  test('` writes a snapshot that stays as it was, linked to its place', async () => {
    const session = await ntfj(`#${H}\n\`$$`, { launch: { stopOnEntry: false, stopAtEnd: true } });
    const [snapshot] = session.events('output');
    expect(snapshot).toMatchObject({
      category: 'console',
      output: 'Stack of 2 values, top first: 72 1\n',
      line: 2,
      column: 1,
    });
    expect(snapshot.source.path).toBe(session.program);
    const [row] = await session.children(snapshot);
    expect(await session.fields(row)).toEqual({ '[0]': "72 'H' 01001000", '[1]': '1 00000001' });
  });

  test('Machine shows the counters and the output', async () => {
    const session = await ntfj(`${H}*#`);
    await session.moves('next', 2);
    expect(await session.fields(await session.scope(1))).toEqual({
      steps: '10',
      ip: '10',
      depth: '0',
      top: '0 (the stack is empty)',
      output: '"H"',
    });
  });
});

describe('Theorems', () => {
  test('each expands through its premises to the axioms', async () => {
    const session = await tntnt(SEPARATION, { launch: { stopOnEntry: false, stopAtEnd: true } });
    let theorem = (await session.children(await session.scope())).at(-1);
    expect(await session.fields(theorem)).toEqual({
      rule: 'Detachment from line 3 and line 1',
      proved: 'on line 4, in step 4',
      'premise 1': 'Imp(And(Rain,Cold),Rain)',
      'premise 2': 'And(Rain,Cold)',
    });
    const steps = [];
    while ((theorem = (await session.children(theorem)).find(({ name }) => name.startsWith('premise')))) {
      const { rule, filling } = await session.fields(theorem);
      steps.push([rule, filling]);
    }
    expect(steps).toEqual([
      ['Metaness from line 2', '#y(Void) := Cold'],
      ['Metaness from the Separation axiom', '#x(Void) := Rain'],
      ['Separation axiom', undefined],
    ]);
  });

  test('a temporary one shows its life, and an expired premise says so', async () => {
    const session = await tntnt('$t(2) Imp(A,B)\nB\nWait\nNever', { launch: { input: 'A' } });
    await session.move('next');
    expect((await session.items()).at(-1)).toBe('Imp(A,B) (2 steps left)');
    await session.moves('next', 2);
    const b = (await session.children(await session.scope())).at(-1);
    expect((await session.fields(b))['premise 1']).toBe('Imp(A,B) (expired)');
  });

  test('Machine says what the last step proved or skipped, and why', async () => {
    const session = await tntnt('Imp(A,Goal)\nGoal\nNever');
    await session.move('next');
    expect(await session.fields(await session.scope(1))).toMatchObject({
      position: 'line 2',
      loop: '0',
      'last step': 'line 1 proved Imp(A,Goal) as the axiom',
    });
    await session.move('next');
    const lastStep = (await session.children(await session.scope(1))).at(-1);
    expect(lastStep.value).toBe('line 2 skipped Goal');
    expect(await session.fields(lastStep)).toEqual({
      'why not': '`Imp(A,Goal)` is a theorem but `A` is not.',
    });
  });

  test('pages a long list', async () => {
    const session = await tntnt('$n:S:Z;\nN($c)\nNever', {
      launch: { stopOnEntry: false, maxSteps: 100_000 },
    });
    const scope = await session.scope();
    expect(scope).toMatchObject({ name: 'Theorems', indexedVariables: 50_001 });
    expect(await session.children(scope, { start: 50_000, count: 100 })).toMatchObject([
      { value: 'N(49999)' },
    ]);
  });
});

describe('watches', () => {
  test('NTFJ names, arithmetic, logic and literals', async () => {
    const session = await ntfj('*$', { launch: { input: 'Hi!' } });
    await session.move('stepIn');
    const expected = {
      steps: '1',
      top: "105 'i' 01101001",
      'stack[depth - 1]': "33 '!' 00100001",
      'ip * 2 + 0x10': '18',
      "top == 'i' && !(depth > 2)": 'true',
      "'\\n' + 0b11": '13',
      'depth > 5 ? 1 : -1': '-1',
      output: '"H"',
      "output == \"\\u0048\" && '\\u{1b}' == 27 && '\\x41' == 65 && !'\\0'": 'true',
      'output == "H" && output.endsWith("H")': 'true',
      'output.includes("\\x48") && output.includes("\\H")': 'true',
    };
    for (const [expression, result] of Object.entries(expected)) {
      expect([expression, await session.watch(expression, { context: 'hover' })]).toEqual([
        expression,
        result,
      ]);
    }
    expect(await session.watch('top', { context: 'clipboard' })).toBe('105');
  });

  test.each([
    ['bottom', 'Unknown name `bottom`. The names are: top,'],
    ['top +', 'is not an expression'],
    ['1 / (top - top)', 'Division by zero'],
    ['"\\q"', 'is no escape'],
    ['stack[-1]', 'whole number from 0 up'],
    ['process.exit(1)', 'is not a function'],
    ['top.constructor', 'Unknown name'],
    ['constructor("return 1")', 'Unknown name'],
    ['{top}', '`{top}` is not an expression'],
    ['push 1', 'not one expression'],
  ])('%s is refused with its cause', async (expression, cause) => {
    const session = await ntfj('#');
    await expect(session.watch(expression)).rejects.toThrow(cause);
    expect(await session.watch('depth')).toBe('0');
  });

  test('a TNTNT pattern lists the theorems that match now', async () => {
    const session = await tntnt(ADDITION, { launch: { input: 'Add(1,2)', stopAtEnd: true } });
    expect(await session.watch('Sum(?)')).toBe('0 theorems');
    await session.move('continue');
    const set = await session.request('evaluate', { expression: 'Imp(Add(?,Succ(?)),?)', context: 'watch' });
    expect(Object.values(await session.fields(set))).toEqual([
      'Imp(Add(#a(0),1),Sum(#a(1)))',
      'Imp(Add(#a(0),2),Sum(#a(2)))',
      'Imp(Add(#a(0),3),Sum(#a(3)))',
      'Imp(Add(1,2),Sum(3))',
    ]);
    expect(await session.watch('Sum $c')).toBe('1 theorem: Sum(3)');
    expect(await session.watch('count("Sum(?)") + loop')).toBe('4');
    expect(await session.watch('theorems')).toBe('9');
    await expect(session.watch('Sum(?,?)')).rejects.toThrow('takes 1 operand');
    await expect(session.watch('count("Sum(")')).rejects.toThrow('Unmatched `(`');
    await expect(session.watch('Sum(?) && loop == 0')).rejects.toThrow('count("Sum(?)")');
    await expect(session.watch('lop')).rejects.toThrow('Unknown name `lop`');
  });
});

describe('the picture', () => {
  const ALL = { start: 0, count: 10 };

  test('marks what the last NTFJ step changed, and leaves the run as it was', async () => {
    const session = await ntfj('#{*', { launch: { input: 'ab' } });
    await session.moves('stepIn', 2);
    expect(await session.request('tarpit/picture', ALL)).toMatchObject({
      steps: 2,
      lastStep: 'ROTATE moved 1 value from the bottom to the top.',
      rows: [
        { value: 98, character: "'b'", bits: '01100010', changed: true },
        { value: 97, changed: false },
      ],
    });
    expect(await session.request('tarpit/inlineValue')).toEqual({ text: "top: 98 'b', 97 'a'" });
    expect([await session.move('stepIn'), session.output()]).toEqual(['exit 0', 'b']);
  });

  test("gives a theorem's proof, with the lines", async () => {
    const session = await tntnt(SEPARATION, { launch: { stopOnEntry: false, stopAtEnd: true } });
    const { shown, rows } = await session.request('tarpit/picture', ALL);
    expect(await session.request('tarpit/proof', shown.address)).toMatchObject({
      theorem: { text: 'Rain', changed: true, place: { line: 4 } },
      premises: [
        { place: { line: 3 }, hasPremises: true },
        { text: 'And(Rain,Cold)', hasPremises: false },
      ],
    });
    expect((await session.request('tarpit/picture', { ...ALL, chosen: rows[1].id })).shown.text).toBe(
      'And(Rain,Cold)',
    );
  });

  test('a node of a proof stays open while the run travels, and says how it stands then', async () => {
    const session = await tntnt(SEPARATION, { launch: { stopOnEntry: false, stopAtEnd: true } });
    const { theorem } = await session.request(
      'tarpit/proof',
      (await session.request('tarpit/picture', ALL)).shown.address,
    );
    await session.move('tarpit/goToStep', { step: 2 });
    expect(await session.request('tarpit/proof', theorem.address)).toMatchObject({
      theorem: { text: 'Rain', changed: false, life: 'not proved yet', step: 3 },
      premises: [{ text: 'Imp(And(Rain,Cold),Rain)', life: 'not proved yet' }, { text: 'And(Rain,Cold)' }],
    });
  });

  test("the inline value is the line's expansion", async () => {
    const session = await tntnt('$n:S:Z;\n$m:Now:At($c);\nPair(Now,$a)');
    expect(await session.request('tarpit/inlineValue')).toEqual({ text: 'next: Pair(At(0),$a)' });
  });
});

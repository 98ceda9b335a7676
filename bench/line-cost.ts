// Prints the milliseconds that 100,000 passes take among a given number of unrelated theorems and rules.
// It drives the machine itself, because no program can stop adding theorems and then go on.
import assert from 'node:assert/strict';
import { SourceFile } from '../languages/common/source';
import { load } from '../languages/load';
import { parseStandalone } from '../languages/tntnt/standalone';
import { Template } from '../languages/tntnt/terms/template';

const PASSES = 100_000;
const SOURCE = `$n:S:Z;
Imp(Key(#f(Void),Z),Open(#f(Void)))
$t(1) Imp(Key(Gold,Z),Open(Gold))
$t(0) Open(Gold)
Imp(Key(Tin,$c),Shut)`;
const UNRELATED = [
  'Fact($c)',
  'Imp(Fact($c),Other($c))',
  'Imp(Key(#f(Void),S($c)),Open(#f(Void)))',
  'Imp(Rule($c,#f(Z)),#f($c))',
];

const files = { read: () => SOURCE, resolve: String, identify: String };
const { machine, vocabulary } = load(
  { language: 'tntnt', path: '', input: new SourceFile('', 'Key(Gold,Z)') },
  files,
).run;
const templates = UNRELATED.map(
  (text) => new Template(parseStandalone(new SourceFile('', text), vocabulary, 'expression').form),
);
for (let count = 0; count < Number(process.argv[2]); count++)
  machine.assume(templates[count % 4].termFor(count));

const started = performance.now();
while (machine.loop < PASSES) machine.run(4 * PASSES - machine.steps);
console.log(performance.now() - started);
// Each pass added two theorems for a moment, beside the three axioms and the unrelated ones.
assert.equal(machine.theorems.nextOrder, 3 + Number(process.argv[2]) + 2 * PASSES);

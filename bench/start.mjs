// The start of the command, against that of Node alone.

import { here, medians, ms, ratioRow, timeProcess, times, timeTarpit, workload } from './measure.mjs';

export async function* startRows({ runs }) {
  // A start is short, so it takes more runs to even out.
  const { node, ntfj, tntnt } = await medians(5 * runs, {
    node: () => timeProcess(process.execPath, ['-e', '0'], '').ms,
    ntfj: () => timeTarpit([here('../examples/hello.ntfj')], 'Hello, World!').ms,
    tntnt: () => timeTarpit([workload('add.tntnt'), '--input', 'Add(3,4)'], '7').ms,
  });
  yield { work: '`node -e 0`', result: ms(node) };
  yield ratioRow('`tarpit run hello.ntfj`, against that', ntfj / node, 1.4);
  yield { work: '`tarpit run add.tntnt` on `Add(3,4)`, against that', result: times(tntnt / node) };
}

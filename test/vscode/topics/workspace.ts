// The workspace `work` of windows/first-use.ts, and some files outside it.
import { topic } from '../installed-window';

export const listing = (...cases: object[]) =>
  `{\n  "cases": [\n${cases.map((each) => `    ${JSON.stringify(each)}`).join(',\n')}\n  ]\n}\n`;
export const KEPT = '\ufeff{"cases":[ // mine\r\n\t{"name":  "old"} /* stays */\r\n]}';

export const window = topic({
  'work/echo.ntfj': '(\n  *\n  ~^\n)\n',
  'work/echo.ntfj.cases.json': listing(
    { name: 'right', input: 'ab', expect: { output: 'ab' } },
    // VS Code must not take this for a variable.
    { name: 'wrong', input: '${x}yz', expect: { output: '${x}Yz' } },
  ),
  'work/proofs/rain.tntnt': '$i:rule.txt;\nSun\nRain\n',
  'work/proofs/rule.txt': 'Imp(Cloud,Rain)\n',
  'work/proofs/rain.tntnt.cases.json': listing({ name: 'cloudy', input: 'Cloud' }),
  'work/node_modules/other.ntfj.cases.json': listing({ name: 'foreign' }),
  'outside.tntnt': 'Rain\n',
  'work/main.tntnt': '$i:../outside.tntnt;\nRain\n',
  'work/untested.ntfj': '#',
  'fresh.tntnt': 'Sun\nRain',
  'kept.ntfj': '(*~^)',
  'kept.ntfj.cases.json': KEPT,
});

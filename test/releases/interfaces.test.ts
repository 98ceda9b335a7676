import { describe, expect, test } from 'vitest';
import { contributes } from '../../package.json';
import { tarpit } from '../support/command';
import { ntfj, SEPARATION, tntnt } from '../support/debugger';
import { startEditor } from '../support/lsp-client';
import first from './0.1.0.json';
import second from './0.2.0/interfaces.json';

/** Today's schema takes every value that the released one did, and has the same default. */
function expectToTake(schemas, releasedSchemas) {
  for (const [name, { type = [], enum: values = [], default: usual }] of Object.entries(releasedSchemas)) {
    const { anyOf, oneOf, ...own } = schemas[name] ?? expect.fail(`${name} is gone.`);
    const choices = anyOf ?? oneOf ?? [own];
    const listed = choices.flatMap((choice) => choice.enum ?? []);
    const types = choices.flatMap((choice) => (choice.enum ? [] : choice.type));
    if (listed.includes(true) && listed.includes(false)) types.push('boolean');
    expect(values.length > 0 ? listed : types, name).toEqual(
      expect.arrayContaining(values.length > 0 ? values : [type].flat()),
    );
    if (usual !== undefined) expect(own.default, name).toBe(usual);
  }
}

describe.each([
  ['0.1.0', first],
  ['0.2.0', second],
])('what %s offered is still there', (_, released) => {
  test('command ids and their keys', () => {
    // VS Code gives each view a command of its own.
    const ofViews = Object.values(contributes.views ?? {}).flatMap((views) =>
      views.map(({ id }) => `${id}.focus`),
    );
    const commands = [...contributes.commands.map(({ command }) => command), ...ofViews];
    expect(commands).toEqual(expect.arrayContaining([...released.commands, 'tarpit.state.focus']));
    for (const [command, key] of Object.entries(released.keys))
      expect(contributes.keybindings).toContainEqual(expect.objectContaining({ command, key }));
  });

  test('settings', () => {
    expectToTake(contributes.configuration.properties, released.settings);
  });

  test.each(Object.entries(released.launchArguments))('the launch arguments of %s', (type, schemas) => {
    const { configurationAttributes } = contributes.debuggers.find((each) => each.type === type);
    expectToTake(configurationAttributes.launch.properties, schemas);
  });

  test.each(Object.entries(released.flags))('tarpit %s and its flags', (command, flags) => {
    const { status, stdout } = tarpit([command, '--help']);
    expect([status, stdout]).toEqual([0, expect.stringContaining(`Usage: tarpit ${command}`)]);
    expect(flags.filter((flag) => !stdout.includes(`  ${flag}  `))).toEqual([]);
  });

  test("the language server's commands", async () => {
    const { capabilities, request } = await startEditor();
    await request('shutdown');
    expect(capabilities.executeCommandProvider.commands).toEqual(
      expect.arrayContaining(released.serverCommands),
    );
  });

  test.each([
    ['ntfj', () => ntfj('#:|', { launch: { stopOnEntry: false, stopAtEnd: true } })],
    ['tntnt', () => tntnt(SEPARATION, { launch: { stopOnEntry: false, stopAtEnd: true } })],
  ])("the adapter's console commands and own requests for %s", async (language, debug) => {
    const session = await debug();
    const usages = (await session.type('help')).split('\n').map((line) => /^\w+/.exec(line)[0]);
    expect(usages).toEqual(expect.arrayContaining(released.consoleCommands[language]));

    const picture = await session.request('tarpit/picture', { start: 0, count: 9 });
    const row = picture.rows.at(-1);
    expect(Object.keys(picture)).toEqual(expect.arrayContaining(released.picture));
    expect(Object.keys(row)).toEqual(expect.arrayContaining(released.rows[language]));
    expect((await session.request('tarpit/proof', row.address)).premises).toHaveLength(2);
    expect((await session.request('tarpit/inlineValue')).text).toMatch(/^(top: 0|halted)$/);
    await session.request('tarpit/refresh');
    await session.nextEvent('invalidated');
    expect(await session.move('tarpit/goToOrigin', row.address)).toMatch(/^goto/);
    expect(await session.move('tarpit/goToStep', { step: 0 })).toBe('goto 1:1');
  });
});

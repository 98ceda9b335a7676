import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, ROOT, TARPIT } from '../support/files';

const REPORT = `
local function count(wanted) return vim.wait(60000, function() return #vim.diagnostic.get(0) == wanted end) end
count(1)
local first = vim.diagnostic.get(0)[1]
vim.api.nvim_buf_set_lines(0, 1, 2, true, { 'Not a' })
local cleared = count(0)
local position = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 1, character = 0 } }
local _, hover = next(vim.lsp.buf_request_sync(0, 'textDocument/hover', position, 60000))
io.stdout:write(vim.fn.json_encode({ first = first, cleared = cleared, hover = hover.result.contents.value }))
`;

test('Neovim, set up as the manual says, gets diagnostics and a hover', ({ skip }) => {
  skip(!process.env.CI && spawnSync('nvim', ['--version']).error !== undefined, 'nvim is not on PATH');
  const manual = readFileSync(path.join(ROOT, 'docs', 'other-editors.md'), 'utf8');
  const command = [process.execPath, TARPIT].map((part) => JSON.stringify(part)).join(', ');
  const at = folderWith({
    'init.lua': /```lua\n([^]*?)```/.exec(manual)[1].replace("cmd = { 'tarpit'", () => `cmd = { ${command}`),
    'report.lua': REPORT,
    'proof.tntnt': 'Not(a)\nNot(a,b)\n',
  });
  const homes = Object.fromEntries(
    ['CONFIG', 'DATA', 'CACHE', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, at(kind)]),
  );
  const args = ['--headless', '-n', '-u', 'init.lua', 'proof.tntnt', '+luafile report.lua', '+qall!'];
  const { stdout, stderr } = spawnSync('nvim', args, {
    cwd: at(),
    env: { ...process.env, ...homes },
    encoding: 'utf8',
    timeout: 110_000,
  });
  expect(stdout, stderr).toBeTruthy();
  expect(JSON.parse(stdout)).toMatchObject({
    first: { code: 'arity', lnum: 1, col: 0, end_col: 3, source: 'tarpit' },
    cleared: true,
    hover: expect.stringContaining('already a theorem'),
  });
});

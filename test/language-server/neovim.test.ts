import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { blocksOfManual, reportOf, requireEditor } from '../support/other-editors';

const REPORT = `
local function errors() return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }) end
local function count(wanted) return vim.wait(60000, function() return #errors() == wanted end) end
count(1)
local first = errors()[1]
vim.api.nvim_buf_set_lines(0, 1, 2, true, { 'Not b' })
local cleared = count(0)
local position = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 1, character = 0 } }
local _, hover = next(vim.lsp.buf_request_sync(0, 'textDocument/hover', position, 60000))
local function verdict()
  if not vim.lsp.inlay_hint then return (vim.diagnostic.get(0)[1] or {}).message end
  local hint = vim.lsp.inlay_hint.get({ bufnr = 0 })[2]
  return hint and hint.inlay_hint.label
end
vim.wait(60000, function() return verdict() == '✗ did not follow' end)
io.stdout:write(vim.fn.json_encode({
  first = first, cleared = cleared, hover = hover.result.contents.value, verdict = verdict(),
}))
`;

test('Neovim, set up as the manual says for its version, gets diagnostics, a hover and verdicts', (context) => {
  requireEditor(context, 'nvim');
  const [current, old] = blocksOfManual('lua');
  const isOld = /v0\.(\d|10)\./.test(spawnSync('nvim', ['--version'], { encoding: 'utf8' }).stdout);
  const args = ['--headless', '-n', '-u', 'init.lua', 'proof.tntnt', '+luafile report.lua', '+qall!'];
  const files = {
    'init.lua': isOld ? old : current,
    'report.lua': REPORT,
    'proof.tntnt': 'Not(a)\nNot(a,b)\n',
  };
  expect(reportOf('nvim', args, files)).toMatchObject({
    first: { code: 'arity', lnum: 1, col: 0, end_col: 3, source: 'tarpit' },
    cleared: true,
    hover: expect.stringContaining('That is no error'),
    verdict: '✗ did not follow',
  });
});

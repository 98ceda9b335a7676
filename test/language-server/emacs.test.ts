import { describe, expect, test } from 'vitest';
import { blocksOfManual, reportOf, requireEditor } from '../support/other-editors';

const [setUp, forLspMode] = blocksOfManual('elisp');

const HELPERS = `
(defun await (ready)
  (let ((deadline (+ (float-time) 90)) result)
    (while (not (setq result (funcall ready)))
      (when (> (float-time) deadline) (error "Waited in vain for %S" ready))
      (accept-process-output nil 0.02))
    result))
(defun visit (name)
  (find-file name)
  (run-hooks 'post-command-hook))
(defun report (&rest fields)
  (princ (json-encode fields))
  (kill-emacs 0))
`;

const WITH_EGLOT_AND_DAP = `
(visit program)
(await #'eglot-current-server)
(defun problems ()
  (flymake-start)
  (mapcar #'flymake-diagnostic-text (flymake-diagnostics)))
(setq found (await #'problems))
(goto-char (point-min))
(setq hover (jsonrpc-request (eglot-current-server) :textDocument/hover (eglot--TextDocumentPositionParams)))
(font-lock-ensure)
(search-forward "note")
(setq face (get-text-property (1- (point)) 'face))

(goto-char (point-min))
(forward-line 1)
(dap-breakpoint-add)
(defun stop-after (move)
  (let ((before (and (dap--cur-session) (dap--debug-session-active-frame (dap--cur-session)))))
    (funcall move)
    (gethash "line" (await (lambda ()
      (let ((frame (dap--debug-session-active-frame (dap--cur-session))))
        (and (not (eq frame before)) frame)))))))
(defun go-on () (call-interactively #'dap-continue))
(defun launch () (dap-debug (copy-tree (cdr (assoc (upcase (file-name-extension program)) dap-debug-template-configurations)))))
(setq lines (vector (stop-after #'launch) (stop-after #'go-on)))
(setq session (dap--cur-session))
(setq watched (gethash "result" (dap-request session "evaluate" :expression "steps" :context "watch")))
(go-on)
(await (lambda () (not (dap--session-running session))))
(report :problems (vconcat found) :hover hover :face face :lines lines :watched watched
        :output (with-current-buffer (dap--debug-session-output-buffer session) (buffer-string)))
`;

const WITH_LSP_MODE = `
(setq lsp-auto-guess-root t lsp-enable-snippet nil lsp-auto-configure nil)
(call-process "git" nil nil nil "init")
(visit program)
(await (lambda () (eq 'initialized (and (lsp-workspaces) (lsp--workspace-status (car (lsp-workspaces)))))))
(setq shown nil)
(advice-add 'lsp--window-show-message :override (lambda (_ params) (setq shown (lsp-get params :message))))
(advice-add 'lsp--info :override (lambda (format &rest args) (setq shown (apply #'format format args))))
(setq lens (elt (lsp-request "textDocument/codeLens" (list :textDocument (lsp--text-document-identifier))) 0))
(require 'lsp-lens)
(call-interactively (lsp-lens--create-interactive-command (lsp-get lens :command)))
(report :shown (await (lambda () (and shown (string-match-p "no input" shown) shown))))
`;

describe('Emacs, set up as the manual says', () => {
  const run = (context, init: string, script: string, program: string, files: Record<string, string>) => {
    requireEditor(context, 'emacs', ['--batch', '-f', 'package-initialize', '-l', 'eglot', '-l', 'dap-mode']);
    const args = ['--batch', '-f', 'package-initialize', '-l', './init.el', '-l', './report.el'];
    const report = `;; -*- lexical-binding: t -*-\n(setq program "${program}")${HELPERS}${script}`;
    return reportOf('emacs', args, { ...files, 'init.el': init, 'report.el': report });
  };

  test.for([
    ['a.ntfj', '* note\n*)\n', 'Hi', 'no `(`', 'OUT', 'Hi'],
    ['a.tntnt', 'Imp(A,Goal) // note\nNever\nGoal\n', 'A', '✗ did not follow', 'the axiom', '0\n'],
  ])(
    'checks %s with eglot and debugs it with dap-mode',
    ([program, text, input, problem, hover, output], context) => {
      const files = { [program]: text, [`${program}.cases.json`]: JSON.stringify({ cases: [{ input }] }) };
      expect(run(context, setUp, WITH_EGLOT_AND_DAP, program, files)).toMatchObject({
        problems: [expect.stringContaining(problem)],
        hover: { contents: { value: expect.stringContaining(hover) } },
        face: 'font-lock-comment-face',
        lines: [1, 2],
        watched: '1',
        output: expect.stringContaining(output),
      });
    },
  );

  test('explains the outcome when the code lens is clicked in lsp-mode', (context) => {
    const init = setUp.replace(/^.*eglot.*\n/gm, '') + forLspMode;
    const { shown } = run(context, init, WITH_LSP_MODE, 'a.tntnt', { 'a.tntnt': 'Imp(A,Goal)\nGoal\n' });
    expect(shown).toContain('`A` is not');
  });
});

// The webview's fixed frame. Its script and style are inside it, because a file would have to come through VS Code's
// service worker, and a request that is lost there leaves the view blank.

/** The build fills these in, from `extension/webview/`. */
declare const WEBVIEW_SCRIPT: string;
declare const WEBVIEW_STYLE: string;

/** It holds no text from a program, and its policy lets it load nothing. */
export function webviewHtml(): string {
  const nonce = crypto.randomUUID();
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}" />
    <title>Tarpit</title>
    <style nonce="${nonce}">${WEBVIEW_STYLE}</style>
  </head>
  <body data-vscode-context='{"preventDefaultContextMenuItems":true}'>
    <script nonce="${nonce}">${WEBVIEW_SCRIPT}</script>
  </body>
</html>`;
}

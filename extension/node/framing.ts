// The Content-Length framing of DAP messages on a process's pipes.
export function frame(message: object): string {
  const body = JSON.stringify(message);
  return `Content-Length: ${Buffer.byteLength(body)}${HEADER_END}${body}`;
}

/**
 * Returns a function from each chunk of a stream to the messages that it completes. The readers in libraries deliver
 * later, so a process's exit could overtake its last answer.
 */
export function unframer(): (chunk: Buffer) => Generator {
  let chunks: Buffer[] = [];
  let missing = 0;
  return function* (chunk) {
    chunks.push(chunk);
    missing -= chunk.length;
    if (missing > 0) return;
    let rest = Buffer.concat(chunks);
    for (let headerEnd; (headerEnd = rest.indexOf(HEADER_END)) >= 0;) {
      const start = headerEnd + HEADER_END.length;
      const end = start + Number(/Content-Length: (\d+)/.exec(rest.toString('latin1', 0, start))?.[1]);
      missing = end - rest.length;
      if (missing > 0) break;
      yield JSON.parse(rest.toString('utf8', start, end));
      rest = rest.subarray(end);
    }
    missing = Math.max(0, rest.includes(HEADER_END) ? missing : 0);
    chunks = [rest];
  };
}

const HEADER_END = '\r\n\r\n';

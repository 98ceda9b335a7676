// Starts each adapter as a process of its own, so that a program can neither block nor crash the extension host.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import type * as vscode from 'vscode';
import type {
  AdapterLauncher,
  AdapterLink,
  AdapterListener,
  AdapterMessage,
} from '../../view/client/adapter-link';
import { type Invocation, tarpitCommand } from './bundle';
import { frame, unframer } from './framing';

export function nodeHost(context: vscode.ExtensionContext): AdapterLauncher {
  return { startAdapter: (listener, cwd) => startProcess(tarpitCommand(context, 'dap'), listener, cwd) };
}

function startProcess(
  { command, args, env }: Invocation,
  listener: AdapterListener,
  cwd: string | undefined,
): AdapterLink {
  const child = spawn(command, args, {
    env: { ...process.env, ...env },
    cwd: cwd && existsSync(cwd) ? cwd : undefined,
  });
  let failure: string | undefined;
  let errorText = '';
  const unframe = unframer();
  child.stdout.on('data', (chunk: Buffer) => {
    let messages: unknown[] = [];
    try {
      messages = [...unframe(chunk)];
    } catch {
      failure ??= 'sent a message that could not be read';
      child.kill();
    }
    for (const message of messages) listener.onMessage(message as AdapterMessage);
  });
  child.stderr.on('data', (chunk: Buffer) => {
    errorText = (errorText + chunk.toString()).slice(-ERROR_TEXT_KEPT);
  });
  // A write fails only when the process is gone, which `close` reports.
  child.stdin.on('error', () => undefined);
  child.on('error', ({ message }) => {
    failure ??= `could not be started (${message})`;
  });
  child.on('close', (status, signal) => {
    if (errorText.includes('out of memory')) failure ??= 'ran out of memory';
    if (errorText) console.error(errorText);
    listener.onExit(failure ?? (signal ? `was ended by ${signal}` : `exited with status ${String(status)}`));
  });
  return {
    send: (request) => void child.stdin.write(frame(request)),
    stop: () => void child.kill(),
  };
}

const ERROR_TEXT_KEPT = 10_000;

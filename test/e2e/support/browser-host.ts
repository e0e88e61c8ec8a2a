import type { Page } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { CLI } from '../../support/brief-node';

export interface HostRequest {
  /** The stack's folder or project file to start with. */
  path?: string;
  env: Record<string, string>;
}

export interface StartedHost {
  page: Page;
  /** Only where file dialogs are native. */
  answerDialog?(path: string): Promise<void>;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

/** Runs the built `stillair serve` and points the page at it. */
export async function startBrowserHost({ path, env }: HostRequest, page: Page): Promise<StartedHost> {
  const server = spawn(process.execPath, [...CLI, 'serve', ...(path ? [path] : [])], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  const exited = once(server, 'close');
  const [url] = await Promise.race([once(createInterface(server.stdout), 'line'), exited]);
  if (typeof url !== 'string') throw new Error(`stillair serve stopped: ${log}`);
  await page.goto(url);

  return {
    page,
    async stop(signal) {
      // The page goes first, or it would report the lost connection.
      await page.goto('about:blank');
      server.kill(signal);
      await exited;
    },
  };
}

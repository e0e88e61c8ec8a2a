import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The headless shell runs the tests in two thirds of the time. */
const PROGRAMS = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
];

function usualPlaces({ PATH = '', PROGRAMFILES = '', LOCALAPPDATA = '', ...env }) {
  if (process.platform === 'darwin') {
    return ['Chromium', 'Google Chrome', 'Microsoft Edge'].map(
      (app) => `/Applications/${app}.app/Contents/MacOS/${app}`,
    );
  }
  if (process.platform === 'win32') {
    return [PROGRAMFILES, env['ProgramFiles(x86)'] ?? '', LOCALAPPDATA].flatMap((folder) => [
      join(folder, 'Google/Chrome/Application/chrome.exe'),
      join(folder, 'Microsoft/Edge/Application/msedge.exe'),
    ]);
  }
  return [...PATH.split(delimiter), '/usr/bin'].flatMap((folder) => PROGRAMS.map((name) => join(folder, name)));
}

/** The browser that the user names, else the system's. Undefined leaves Playwright to take its own. */
export const findSystemBrowser = (env = process.env) => env.STILLAIR_CHROMIUM ?? usualPlaces(env).find(existsSync);

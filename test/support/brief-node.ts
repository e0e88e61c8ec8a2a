import { resolve } from 'node:path';

/**
 * Node 20 spends longer optimising a test's loops than running them. With this flag it optimises only the hottest.
 * Later versions have a quicker compiler, and refuse the flag.
 */
export const BRIEF_RUN_FLAGS = process.versions.node.startsWith('20.') ? ['--interrupt-budget=1500000'] : [];

/** The words after `node` that start the built command line. */
export const CLI = [...BRIEF_RUN_FLAGS, resolve('dist/cli.js')];

#!/usr/bin/env node
/**
 * Starts the `execscope` command, which is in a bundle of its own so that it can be precompiled.
 */
import { join } from 'node:path';
import { followParent, mustRelaunch, relaunch } from './relaunch';
import { runBundle } from './run-bundle';

if (mustRelaunch()) {
  void relaunch();
} else {
  followParent();
  runBundle(join(__dirname, 'command.cjs'));
}

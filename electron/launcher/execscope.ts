#!/usr/bin/env node
/**
 * Starts the `execscope` command, which is in a bundle of its own so that it can be precompiled.
 */
import { join } from 'node:path';
import { runBundle } from './run-bundle';
import { tuneV8 } from './tune-v8';

runBundle(join(__dirname, 'command.cjs'), tuneV8);

import childProcess from 'node:child_process';
import crypto from 'node:crypto';
import dgram from 'node:dgram';
import dns from 'node:dns';
import net from 'node:net';
import os from 'node:os';
import workerThreads from 'node:worker_threads';
import { BUNDLE_URL } from '../../config/prelude.js';
import { beforeEachCall, caller, type Notes } from './notes.js';

/** Notes what makes a build's result depend on something that cannot be seen from here. */
export function observeUnhashable({ unhashable }: Notes): void {
  const always = (owner: object, names: RegExp, reason: string): void =>
    beforeEachCall(owner, names, () => unhashable.add(reason));
  always(childProcess, /^(spawn|exec|execFile)Sync$/, 'starts a child process');
  always(childProcess.ChildProcess.prototype, /^spawn$/, 'starts a child process');
  always(workerThreads, /^Worker$/, 'starts a worker thread');
  always(process, /^dlopen$/, 'loads a native addon');
  always(globalThis, /^fetch$/, 'uses the network');
  always(net.Socket.prototype, /^connect$/, 'uses the network');
  always(dgram, /^createSocket$/, 'uses the network');
  for (const owner of [dns, dns.promises]) always(owner, /^(lookup|resolve|reverse)/, 'uses the network');

  // Packages do these for their timers and their ids, which do not reach the result.
  const noteIfOwn = (reason: string): void => {
    if (!unhashable.has(reason) && caller().includes(BUNDLE_URL)) unhashable.add(reason);
  };
  const ifOwn = (owner: object, names: RegExp, reason: string): void =>
    beforeEachCall(owner, names, () => noteIfOwn(reason));
  ifOwn(Date, /^now$/, 'reads the clock');
  beforeEachCall(globalThis, /^Date$/, (...parts) => parts.length === 0 && noteIfOwn('reads the clock'));
  for (const owner of [Math, crypto, Object.getPrototypeOf(globalThis.crypto)]) {
    ifOwn(owner, /^(random|getRandomValues)/, 'draws random numbers');
  }
  ifOwn(
    os,
    /^(hostname|userInfo|platform|arch|type|release|cpus|networkInterfaces)$/,
    'asks about the machine',
  );
}

// Run by Nx as a `runtime` input, for a compiler that is linked from outside the workspace.
import { compilerFingerprint } from '../compiler.js';

console.log(compilerFingerprint());

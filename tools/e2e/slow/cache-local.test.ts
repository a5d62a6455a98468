import { describeCache } from '../support/cache-suite.js';

// Where the plugin lies matters only to how the compiler is hashed.
describeCache('local', 'false', /^the config|in the project|compiler|README|dependency|deleted/);

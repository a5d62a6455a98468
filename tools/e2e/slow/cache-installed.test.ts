import { describeCache } from '../support/cache-suite.js';

describeCache('installed', 'true');

import { describeStaleHits } from '../support/stale-suite.js';

describeStaleHits({ daemon: 'false' });

import { describeStaleHits } from '../support/stale-suite.js';

describeStaleHits({ nx: '22.7.12', daemon: 'false' });

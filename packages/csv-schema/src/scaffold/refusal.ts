import { withoutCommands } from '../report/text.js';

/** Why nothing was written. Its message is for the user. */
export class Refusal extends Error {
  constructor(message: string) {
    super(withoutCommands(message));
  }
}

import type { Hooks } from 'postback';
import { closeDatabase } from '../database/connection.js';
import { createSchema } from '../database/schema.js';

export default { start: createSchema, stop: closeDatabase } satisfies Hooks;

import t from 'tap';
import { startRedis } from '../support/redis.js';
import { playCases } from './play.js';

const { url } = await startRedis(t);
await playCases(t, ['state-', 'life-', 'ajax-', 'nav-', 'jstl-', 'rows-', 'classic-'], { REDIS_URL: url });

import type { StateOptions } from '../common/options.js';
import { RandomPool } from '../common/random.js';
import type { StateStore } from '../common/store.js';
import { TokenExchange } from './exchange.js';
import { Sealer } from './sealer.js';

export function createTokenStore(options: StateOptions): StateStore {
  const random = new RandomPool();
  const sealer = new Sealer(options.secrets, random);
  return {
    mode: 'token',
    open: (request) => new TokenExchange(request, options, random, sealer),
    isReady: async () => true,
    close: async () => {},
  };
}

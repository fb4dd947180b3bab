import type { StateOptions } from '../options.js';
import { RandomPool } from '../random.js';
import type { StateStore } from '../store.js';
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

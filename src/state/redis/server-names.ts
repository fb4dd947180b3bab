/** Neither Node nor ioredis names the host in a TLS handshake (SNI), and a gateway may route by that name. */
import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import type { Cluster, Redis } from 'ioredis';

/** A `servername` in the URL comes first. An IP address is never sent as a name. */
export function tlsFor(host: string | undefined, tls: ConnectionOptions): ConnectionOptions {
  return host === undefined || isIP(host) ? tls : { servername: host, ...tls };
}

/** Nodes are announced before they connect. */
export function nameClusterNodes(cluster: Cluster, tls: ConnectionOptions): Cluster {
  const name = ({ options }: Redis): void => {
    options.tls = tlsFor(options.host, tls);
  };
  for (const node of cluster.nodes('all')) name(node);
  return cluster.on('+node', name);
}

interface Endpoint {
  readonly host: string;
}

/** The two steps of ioredis's connector that know a host. It has no option that differs from one host to the next. */
interface SentinelConnector {
  connectToSentinel(endpoint: Endpoint, options?: object): unknown;
  resolveMaster(sentinel: unknown): Promise<Endpoint | null>;
}

/** For a client that has not connected yet. */
export function nameSentinelHosts(client: Redis, tls: ConnectionOptions): void {
  const connector: SentinelConnector = Reflect.get(client, 'connector');
  const { connectToSentinel, resolveMaster } = connector;
  connector.connectToSentinel = (endpoint, options) =>
    connectToSentinel.call(connector, endpoint, { tls: tlsFor(endpoint.host, tls), ...options });
  connector.resolveMaster = async (sentinel) => {
    const master = await resolveMaster.call(connector, sentinel);
    return master && { ...master, ...tlsFor(master.host, tls) };
  };
}

/** Prometheus's text format. This module, and prom-client with it, is loaded by the first scrape. */
import { AggregatorRegistry } from 'prom-client';
import type { Snapshot } from './metrics.js';

export const METRICS = {
  postback_requests_total: ['counter', 'Requests that have ended.'],
  postback_request_seconds: ['histogram', 'The time from the headers of a request to the end of its response.'],
  postback_requests_in_flight: ['gauge', 'Requests under way.'],
  postback_shed_requests_total: ['counter', 'Requests refused because of overload.'],
  postback_phase_seconds: ['histogram', 'The time in each phase, for a sample of requests.'],
  postback_state_bytes: ['histogram', 'The size of saved state, before it is compressed or sealed.'],
  postback_store_errors_total: ['counter', 'Requests that failed because of the state store.'],
  postback_expired_views_total: ['counter', 'Postbacks of pages that had expired.'],
  postback_workers: ['gauge', 'Processes that serve requests.'],
  process_cpu_seconds_total: ['counter', 'CPU time of those processes.'],
  process_resident_memory_bytes: ['gauge', 'Resident memory of those processes.'],
} as const;

export async function expose({ counters, gauges }: Snapshot): Promise<{ type: string; text: string }> {
  const values = Object.entries({ ...counters, ...gauges }).map(([series, value]) => {
    const [metric, ending, labels] = JSON.parse(series) as [string, string, object];
    return { metric, metricName: metric + ending, labels, value };
  });
  const metrics = Object.entries(METRICS).map(([name, [type, help]]) => ({
    name,
    type,
    help,
    aggregator: 'sum',
    values: values.filter(({ metric }) => metric === name),
  }));
  const registry = AggregatorRegistry.aggregate([metrics]);
  return { type: registry.contentType, text: await registry.metrics() };
}

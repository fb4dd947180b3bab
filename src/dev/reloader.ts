/** Compiles again what depends on the files that have changed. The store stays, and with it pages and sessions. */

import { type PostbackError, toPostbackError } from '../errors/error.js';
import type { Site } from '../http/site.js';
import { type CompiledApplication, compileApplication } from '../load/compile.js';
import { startHooks } from '../load/hooks.js';
import type { Logger } from '../request/request.js';
import { logFailure } from '../serve/error-response.js';
import { refuseIfUnfit, report } from '../serve/start.js';
import { DevApplication } from './application.js';
import { ModuleCache } from './module-cache.js';
import { editedBetween, hasChangedSince, type Snapshot, takeSnapshot } from './snapshot.js';

const LOOK_EVERY_MS = 300;
/** Looking takes at most this share of the time while nothing else happens. */
const MAX_SHARE = 0.05;
const MANY_FILES = 500;

export class Reloader {
  /** Of the files that are being served, or that have failed to compile. */
  version: string;
  /** The files of the last compile that succeeded. */
  #served: Snapshot;
  /** The modules that are in the caches. */
  #loaded: Snapshot;
  #running: Promise<void> = Promise.resolve();
  #next: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #lookMs = 0;
  #stopHooks: () => Promise<void>;
  readonly #root: string;
  readonly #cache = new ModuleCache();

  constructor(
    private readonly site: Site,
    private readonly log: Logger,
  ) {
    const booted = site.application;
    const { compiled, store } = booted;
    this.#stopHooks = () => booted.stopHooks();
    this.#root = compiled.sources.manifest.root;
    const now = takeSnapshot(this.#root);
    // A save during the first compile may have come too late for it, so the first look then compiles everything again.
    const isStale = hasChangedSince(compiled.sources.manifest, now);
    this.#served = this.#loaded = isStale ? { ...now, ofModules: 'stale', version: 'stale' } : now;
    this.version = this.#served.version;
    site.application = new DevApplication(compiled, store, this.version);
    this.#lookLater();
  }

  /** Looking costs so little that a request for a stylesheet or an image can do it too. */
  get isQuick(): boolean {
    return this.#served.fileCount < MANY_FILES;
  }

  /** Resolves when every save before this call is being served. Never rejects. */
  refresh(): Promise<void> {
    this.#next ??= this.#running.then(() => {
      this.#next = undefined;
      this.#running = this.#look();
      return this.#running;
    });
    return this.#next;
  }

  async stop(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    await (this.#next ?? this.#running);
    await this.#stopHooks();
  }

  #lookLater(): void {
    const again = (): unknown => this.refresh().then(() => this.#timer && this.#lookLater());
    this.#timer = setTimeout(again, Math.max(LOOK_EVERY_MS, this.#lookMs / MAX_SHARE)).unref();
  }

  async #look(): Promise<void> {
    const began = performance.now();
    let snapshot: Snapshot | undefined;
    try {
      snapshot = takeSnapshot(this.#root);
      this.#lookMs = performance.now() - began;
      if (snapshot.version !== this.version) await this.#reload(snapshot, began);
    } catch (thrown) {
      this.#show(toPostbackError(thrown), snapshot?.version ?? 'unreadable');
    }
  }

  async #reload(snapshot: Snapshot, began: number): Promise<void> {
    const { services, compiled: running } = this.site.application;
    // A reload that has failed may have left the running application without its channels.
    const edited = this.version === this.#served.version ? editedBetween(this.#served, snapshot) : undefined;
    const updated = edited && running.withChanged(edited);
    if (updated) {
      report(updated, this.log, performance.now() - began);
      return this.#serve(updated, snapshot);
    }
    const hasNewModules = snapshot.ofModules !== this.#loaded.ofModules;
    if (hasNewModules) await this.#cache.forget([...this.#loaded.modules, ...snapshot.modules]);
    this.#loaded = snapshot;
    const { settings, push, applicationScope, hooks } = services;
    const keepsBeans = !hasNewModules && snapshot.ofModules === this.#served.ofModules;
    const kept = { settings, push, ...(keepsBeans && { applicationScope, hooks }) };
    push.forgetChannels();
    const compiled = await compileApplication(this.#root, {}, {}, { manifest: snapshot.manifest, kept });
    refuseIfUnfit({ ...compiled, errors: [] });
    report(compiled, this.log, performance.now() - began);
    if (!keepsBeans) {
      await this.#stopHooks();
      this.#stopHooks = await startHooks(compiled.services, this.log);
    }
    this.#serve(compiled, snapshot);
  }

  #serve(compiled: CompiledApplication, snapshot: Snapshot): void {
    const { store } = this.site.application;
    this.#served = snapshot;
    this.version = snapshot.version;
    this.site.application = new DevApplication(compiled, store, this.version);
  }

  /** Until the next save, every page shows the error. */
  #show(error: PostbackError, version: string): void {
    if (version === this.version) return;
    const { compiled, store } = this.site.application;
    logFailure(this.log, error, {});
    this.version = version;
    this.site.application = new DevApplication(compiled, store, version, error);
  }
}

import type { StateOptions } from '../common/options.js';

/**
 * A session is three keys in one hash slot, and each script works on them as one step.
 *
 * KEYS[1], a hash:
 *     session, version   the session record, and the id of the request that wrote it
 *     flash, flashId     the latest flash, given only to a browser whose cookie names it
 *     lease, leaseEnd    the id of the request that holds the session, and until when
 *     v<id>, viewBytes   view states, and their total size
 *     k<digest>          a submission key, and the id of the request that used it
 *     ended              when a logout or login ended the session; it is then the only field
 * KEYS[2], a sorted set: the view states by the time of their writing, negative once they have been posted.
 * KEYS[3], a list: the submission keys, oldest first.
 *
 * ARGV[1] holds the short arguments, separated by spaces. Times are Redis's own, in microseconds.
 * A reply is a list that starts with an outcome.
 */
export const OUTCOME = { done: 0, busy: 1, ended: 2, repeated: 3, conflict: 4 } as const;
export const KEY_COUNT = 3;
export const LEASE_MS = 3000;
const MAX_SUBMISSION_KEYS = 500;

/** The words of `begin` and then of `save`, a session, a flash and a view state. */
export const PROBE_ARGUMENTS = ['request view flash  view   flash', 'session', 'flash', 'view'];

export type ScriptName = 'begin' | 'save' | 'extend' | 'release' | 'end' | 'probe';

/** The limits are written into the scripts, so that they are not sent with each call. */
export function luaScripts(options: StateOptions): Record<ScriptName, string> {
  const sessionMs = Math.ceil(options.sessionTimeoutSeconds * 1000);
  const endedMs = Math.max(sessionMs, Math.ceil(options.viewTimeoutSeconds * 1000));
  const prelude = `
    local hash, views, submissions = KEYS[1], KEYS[2], KEYS[3]
    local time = redis.call('TIME')
    local now = time[1] * 1000000 + time[2]
    local word = string.gmatch(ARGV[1] .. ' ', '([^ ]*) ')
    local request = word()
    local ended, lease, leaseEnd, version = unpack(redis.call('HMGET', hash, 'ended', 'lease', 'leaseEnd', 'version'))
    version = version or ''
    local busy = lease and lease ~= request and tonumber(leaseEnd) > now
    local function hold() redis.call('HSET', hash, 'lease', request, 'leaseEnd', now + ${LEASE_MS * 1000}) end
    local function free() if lease == request then redis.call('HDEL', hash, 'lease', 'leaseEnd') end end
    local function slide() for _, key in ipairs(KEYS) do redis.call('PEXPIRE', key, ${sessionMs}) end end
    local function submissionField() return ARGV[2] ~= '' and 'k' .. string.sub(redis.sha1hex(ARGV[2]), 1, 24) end`;

  // Only a postback gives its request id, and takes the lease. ARGV[2] is its submission key.
  const begin = `
    local view, flashId = word(), word()
    if ended then return {${OUTCOME.ended}} end
    if request ~= '' then
      if busy then return {${OUTCOME.busy}} end
      local submission = submissionField()
      if submission then
        if redis.call('HSETNX', hash, submission, request) == 0 then
          if redis.call('HGET', hash, submission) ~= request then return {${OUTCOME.repeated}} end
        elseif redis.call('RPUSH', submissions, submission) > ${MAX_SUBMISSION_KEYS} then
          redis.call('HDEL', hash, redis.call('LPOP', submissions))
        end
      end
      hold()
    end
    slide()
    local found = redis.call('HMGET', hash, 'session', 'v' .. view, 'flashId')
    return {${OUTCOME.done}, version, found[1], found[2], found[3] == flashId and redis.call('HGET', hash, 'flash')}`;

  // The version is the fence: a session is written only over the one that the request read.
  // Posted view states serve only the back button and retries, so past a quarter of a limit they go first.
  const save = `
    local versionRead, view, posted, replaced, flashId = word(), word(), word(), word(), word()
    if ended then return {${OUTCOME.ended}, now - ended} end
    if ARGV[2] ~= '' and version ~= request then
      if busy then return {${OUTCOME.busy}} end
      if version ~= versionRead then return {${OUTCOME.conflict}} end
      redis.call('HSET', hash, 'session', ARGV[2], 'version', request)
    end
    free()
    if flashId ~= '' then redis.call('HSET', hash, 'flash', ARGV[3], 'flashId', flashId) end

    local bytes = tonumber(redis.call('HGET', hash, 'viewBytes') or 0)
    local function drop(id)
      bytes = bytes - redis.call('HSTRLEN', hash, 'v' .. id)
      redis.call('HDEL', hash, 'v' .. id)
      redis.call('ZREM', views, id)
    end
    if replaced ~= '' then drop(replaced) end
    if posted ~= '' and view ~= '' then redis.call('ZADD', views, 'XX', now - 2 ^ 52, posted) end
    if view ~= '' and redis.call('HSETNX', hash, 'v' .. view, ARGV[4]) == 1 then
      bytes = bytes + #ARGV[4]
      redis.call('ZADD', views, now, view)
    end
    local room = ${options.maxSessionBytes} - redis.call('HSTRLEN', hash, 'session') - redis.call('HSTRLEN', hash, 'flash')
    local count = redis.call('ZCARD', views)
    while count > 1 and (count > ${options.maxViewsPerSession} or bytes > room) do
      local postedCount = redis.call('ZCOUNT', views, '-inf', 0)
      local postedGoFirst = postedCount > math.max(1, count / 4) or count - postedCount <= 1
      local rank = postedGoFirst and 0 or postedCount
      drop(redis.call('ZRANGE', views, rank, rank)[1])
      count = count - 1
    end
    redis.call('HSET', hash, 'viewBytes', bytes)
    slide()
    return {${OUTCOME.done}}`;

  const extend = `
    if lease == request then hold() slide() end
    return {${OUTCOME.done}}`;

  // ARGV[2] is a submission key to forget.
  const release = `
    free()
    local submission = submissionField()
    if submission and redis.call('HGET', hash, submission) == request then
      redis.call('HDEL', hash, submission)
      redis.call('LREM', submissions, -1, submission)
    end
    return {${OUTCOME.done}}`;

  // A login has copied the session, so it ends only the version that it read; '*' stands for any.
  const end = `
    local versionRead, graceMs = word(), word()
    if versionRead ~= '*' and (ended or version ~= versionRead) then return {${OUTCOME.conflict}} end
    redis.call('DEL', hash, views, submissions)
    redis.call('HSET', hash, 'ended', now + graceMs * 1000)
    redis.call('PEXPIRE', hash, ${endedMs})
    return {${OUTCOME.done}}`;

  // A whole postback, which leaves nothing behind. It fails for whatever reason a real one would.
  const probe = `
    local function begin() ${begin} end
    local function save() ${save} end
    begin()
    save()
    redis.call('DEL', hash, views, submissions)
    return {${OUTCOME.done}}`;

  return {
    begin: prelude + begin,
    save: prelude + save,
    extend: prelude + extend,
    release: prelude + release,
    end: prelude + end,
    probe: prelude + probe,
  };
}

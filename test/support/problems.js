/** The warnings and errors among the logs of `serveApp`. */
export const problemsIn = (logs) => logs.filter(({ level, msg }) => level >= 40 && msg !== 'request');

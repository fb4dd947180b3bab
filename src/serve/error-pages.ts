import type { ErrorPage } from '../config/configuration.js';
import type { PostbackError } from '../errors/error.js';

/** The names by which web.xml may know the error, the most exact first. */
function exceptionNames({ code, status, cause }: PostbackError): string[] {
  if (code === 'view-expired' || code === 'state-invalid') return ['ViewExpiredException'];
  if (code === 'conversation-ended') return ['NonexistentConversationException'];
  if (code === 'protected-view') return ['ProtectedViewException'];
  const names: string[] = [];
  for (let type = cause instanceof Error ? cause.constructor : null; type?.name; type = Object.getPrototypeOf(type))
    names.push(type.name);
  return status === 500
    ? [...names, 'FacesException', 'ServletException', 'RuntimeException', 'Exception', 'Throwable']
    : [];
}

/** As a servlet container chooses: by exception, then by status, then the page for all errors. */
export function errorPageFor(error: PostbackError, pages: readonly ErrorPage[]): string | undefined {
  const byException = exceptionNames(error).flatMap((name) => pages.filter(({ exception }) => exception === name));
  const byStatus = pages.filter(({ status }) => status === error.status);
  const general = pages.filter(({ status, exception }) => status === undefined && exception === undefined);
  return [...byException, ...byStatus, ...general][0]?.location;
}

import { page } from '../support/application.js';

const each = (name, values) =>
  [values]
    .flat()
    .map((value) => `<${name}>${value}</${name}>`)
    .join('');

export const webXml = (...parts) => ({ 'WEB-INF/web.xml': `<web-app>\n${parts.join('\n')}</web-app>` });

/** Without `roles` it lets everybody in. */
export const constraint = (patterns, roles, { methods = [], omitted = [], https } = {}) =>
  `<security-constraint><web-resource-collection><web-resource-name>a</web-resource-name>${each('url-pattern', patterns)}${each('http-method', methods)}${each('http-method-omission', omitted)}</web-resource-collection>${roles ? each('auth-constraint', each('role-name', roles)) : ''}${https ? each('user-data-constraint', each('transport-guarantee', 'CONFIDENTIAL')) : ''}</security-constraint>`;

export const formLogin = (login = '/login.xhtml', error = '/refused.xhtml') =>
  `<login-config><auth-method>FORM</auth-method><form-login-config>${each('form-login-page', login)}${each('form-error-page', error)}</form-login-config></login-config>`;

export const BASIC = '<login-config><auth-method>BASIC</auth-method><realm-name>The office</realm-name></login-config>';

export const servlet = (...patterns) =>
  `<servlet><servlet-name>faces</servlet-name><servlet-class>javax.faces.webapp.FacesServlet</servlet-class></servlet><servlet-mapping><servlet-name>faces</servlet-name>${each('url-pattern', patterns)}</servlet-mapping>`;

export const filter = (name, className, more = '') =>
  `<filter>${each('filter-name', name)}${each('filter-class', className)}${more}</filter>`;

export const mapping = (name, patterns, more = '') =>
  `<filter-mapping>${each('filter-name', name)}${each('url-pattern', patterns)}${more}</filter-mapping>`;

export const PASSWORD = 'sésame:42';

/** A name lists its roles, as in `clerk+boss`. */
export const IDENTITY = {
  'WEB-INF/identity.ts': `export default {
    async validate(name: string, password: string) {
      if (name === 'broken') throw new Error('The directory did not take ' + password);
      if (name === 'sloppy') return true;
      return password === '${PASSWORD}' ? { name, roles: name.split('+'), desk: 7, password, passwordHash: 'x' } : null;
    },
  };`,
};

export const WHO = `<p id="who">#{request.remoteUser} #{request.isUserInRole('clerk')} #{request.authType} #{facesContext.user.desk}</p>`;

export const LOGIN_PAGES = {
  'login.xhtml': page('<form method="post" action="j_security_check">Log in</form>'),
  'refused.xhtml': page('Try again'),
};

export const logIn = (visitor, name, { password = PASSWORD, action = '/j_security_check', ...options } = {}) =>
  visitor.request(action, {
    method: 'POST',
    body: new URLSearchParams({ j_username: name, j_password: password }),
    ...options,
  });

export const as = (name, password = PASSWORD) => ({
  headers: { authorization: `Basic ${Buffer.from(`${name}:${password}`).toString('base64')}` },
});

/** Where a response leads, or else its status. */
export const outcome = ({ status, headers, body }) =>
  headers.get('location') ?? /<redirect url="([^"]*)/.exec(body)?.[1] ?? status;

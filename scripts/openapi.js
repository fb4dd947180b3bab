// Writes openapi.yaml from the schemas that check requests. Run it as `npm run openapi`.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { stringify } from 'yaml';
import { ref, SCHEMAS } from '../dist/json-api/schemas.js';

const TEXT = { schema: { type: 'string' } };
const KEY = [{ apiKey: [] }];
const KEY_FOR_MODEL = [{}, { apiKey: [] }];
/** These lie outside the base path. */
const AT_ROOT = [{ url: '/' }];

const content = (description, ...types) => ({
  description,
  content: Object.fromEntries(types.map((type) => [type, TEXT])),
});
const json = (name) => ({ 'application/json': { schema: ref(name) } });
const parameter = (place, name, description, schema = { type: 'string' }) => ({
  name,
  in: place,
  description,
  required: place === 'path',
  schema,
});

const PROBLEMS = {
  400: 'The request, a field, the source, the model, the session or the view state cannot be used.',
  401: 'The bearer key, or the name and password of a BASIC login, are missing or wrong.',
  403: 'No key is set, the call comes from another site, or a guard refuses the view.',
  404: 'There is no such view.',
  409: 'The view has expired, or the submission is a repeat.',
  413: 'The request is over a limit.',
  415: 'The body is not application/json.',
  default: 'The service or the application failed. The log has the details.',
};

function api(operationId, summary, { request, response, security, problems = Object.keys(PROBLEMS), parameters }) {
  const problem = (status) => ({
    description: PROBLEMS[status],
    content: { 'application/problem+json': { schema: ref('Problem') } },
  });
  const announced = parameter('query', 'view', "The call's view, for a host server that checks it before the body.");
  return {
    tags: ['JSON API'],
    operationId,
    summary,
    security,
    parameters: request ? [announced] : parameters,
    requestBody: request && { required: true, content: json(request) },
    responses: {
      200: { description: `${summary.replace(/\.$/, '')}: the result.`, content: json(response) },
      ...Object.fromEntries(problems.map((status) => [status, problem(status)])),
    },
  };
}

const open = (tag, operationId, summary, rest) => ({ tags: [tag], operationId, summary, security: [], ...rest });
const REDIRECT = { description: 'The page redirects.', headers: { Location: TEXT } };
const refused = (description) => content(description, 'text/html', 'text/xml');
const OF_FILES = {
  206: content('The part of the file that a Range header asked for.', '*/*'),
  304: { description: 'The file has not changed.' },
  416: { description: 'The range starts after the end of the file.', headers: { 'Content-Range': TEXT } },
};
const REFUSED_AT_ROOT = { '4XX': { description: 'The request is malformed.' } };

const paths = {
  '/api/v1/render': {
    post: api('render', 'Render a view', { request: 'RenderRequest', response: 'Page', security: KEY_FOR_MODEL }),
  },
  '/api/v1/postback': {
    post: api('postback', 'Submit a form', { request: 'PostbackRequest', response: 'Page', security: KEY_FOR_MODEL }),
  },
  '/api/v1/login': {
    post: api('login', 'Log in', { request: 'LoginRequest', response: 'Page', security: KEY_FOR_MODEL }),
  },
  '/api/v1/relay': {
    post: api('relay', "Answer a browser's request", { request: 'RelayRequest', response: 'Relayed', security: KEY }),
  },
  '/api/v1/views': {
    get: api('listViews', 'List the views', {
      response: 'Views',
      security: KEY,
      problems: [400, 401, 403, 404, 'default'],
      parameters: [
        { ...parameter('query', 'query', 'Which views to list.', ref('ViewsQuery')), style: 'form', explode: true },
      ],
    }),
  },
  '/api/v1/components': {
    get: api('listComponents', "List the composites' interfaces", {
      response: 'Components',
      security: KEY,
      problems: [401, 403, 'default'],
    }),
  },
  '/{path}': {
    parameters: [
      parameter('path', 'path', 'A view, with or without its ending, or a static file. It may hold slashes.'),
    ],
    get: open('Pages', 'getPage', 'Get a page or a static file', {
      responses: {
        200: content('The page or the file.', 'text/html', '*/*'),
        ...OF_FILES,
        302: REDIRECT,
        404: content('Nothing has this address.', 'text/html'),
        default: content('An error page.', 'text/html'),
      },
    }),
    post: open('Pages', 'postForm', 'Post a form back, whole or by Ajax', {
      description: 'It needs the cookies that came with the page. The `javax.faces.` names are accepted too.',
      parameters: [
        parameter('header', 'Faces-Request', 'Makes it an Ajax postback.', { type: 'string', enum: ['partial/ajax'] }),
      ],
      requestBody: {
        required: true,
        content: {
          'application/x-www-form-urlencoded': { schema: ref('FormPostback') },
          'multipart/form-data': { schema: ref('FormPostback') },
        },
      },
      responses: {
        200: content(
          'The page, also after a failed validation, or a download. For Ajax, a `<partial-response>`.',
          'text/html',
          'text/xml',
          '*/*',
        ),
        302: REDIRECT,
        400: refused('The view state was altered, or belongs to another browser.'),
        403: refused('The form was sent from another site.'),
        405: refused('The address is that of a file.'),
        409: refused('The view has expired, or the submission is a repeat.'),
        413: refused('The request is over a limit.'),
        default: refused('An error page.'),
      },
    }),
  },
  '/jakarta.faces.resource/{name}': {
    get: open('Pages', 'getResource', 'Get a script, stylesheet or image of a library', {
      description: 'Also served under `/javax.faces.resource/`. faces.js is in the library `jakarta.faces`.',
      parameters: [
        parameter('path', 'name', 'Its name, with or without `.xhtml` after it.'),
        parameter('query', 'ln', 'Its library.'),
      ],
      responses: {
        200: content('The resource.', '*/*'),
        ...OF_FILES,
        404: content('There is no such resource.', 'text/html'),
      },
    }),
  },
  '/openapi.yaml': {
    get: open('Operations', 'getOpenApi', 'Get this description', {
      responses: { 200: content('This file.', 'application/yaml'), ...REFUSED_AT_ROOT },
    }),
  },
  '/healthz': {
    servers: AT_ROOT,
    get: open('Operations', 'getHealth', 'Ask whether the process lives', {
      responses: { 200: { description: 'It lives.', content: json('Health') }, ...REFUSED_AT_ROOT },
    }),
  },
  '/readyz': {
    servers: AT_ROOT,
    get: open('Operations', 'getReadiness', 'Ask whether it can take requests', {
      responses: {
        200: { description: 'It is ready.', content: json('Health') },
        503: { description: 'The store does not take state, or the process is draining.', content: json('Health') },
        ...REFUSED_AT_ROOT,
      },
    }),
  },
  '/metrics': {
    servers: AT_ROOT,
    get: open('Operations', 'getMetrics', 'Get the Prometheus metrics', {
      responses: { 200: content('The metrics.', 'text/plain'), ...REFUSED_AT_ROOT },
    }),
  },
};

const description = {
  openapi: '3.1.0',
  info: { title: 'Postback', version: '1', description: 'Jakarta Faces (JSF) Facelets as a stateless HTTP service.' },
  servers: [{ url: '.', description: 'Where this file is served, which is the base path.' }],
  tags: [
    { name: 'JSON API', description: 'For programs.' },
    { name: 'Pages', description: 'For browsers.' },
    { name: 'Operations', description: 'For whatever runs the service.' },
  ],
  paths,
  components: {
    securitySchemes: { apiKey: { type: 'http', scheme: 'bearer', description: 'One of POSTBACK_API_KEYS.' } },
    schemas: SCHEMAS,
  },
};

export const OPENAPI_FILE = fileURLToPath(new URL('../openapi.yaml', import.meta.url));
export const openApiText = () =>
  `# Made by \`npm run openapi\`. Do not edit.\n${stringify(description, { aliasDuplicateObjects: false, lineWidth: 120 })}`;

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(OPENAPI_FILE, openApiText());

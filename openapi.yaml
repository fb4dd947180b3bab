# Made by `npm run openapi`. Do not edit.
openapi: 3.1.0
info:
  title: Postback
  version: "1"
  description: Jakarta Faces (JSF) Facelets as a stateless HTTP service.
servers:
  - url: .
    description: Where this file is served, which is the base path.
tags:
  - name: JSON API
    description: For programs.
  - name: Pages
    description: For browsers.
  - name: Operations
    description: For whatever runs the service.
paths:
  /api/v1/render:
    post:
      tags:
        - JSON API
      operationId: render
      summary: Render a view
      security:
        - {}
        - apiKey: []
      parameters:
        - name: view
          in: query
          description: The call's view, for a host server that checks it before the body.
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/RenderRequest"
      responses:
        "200":
          description: "Render a view: the result."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
        "400":
          description: The request, a field, the source, the model, the session or the view state cannot be used.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The bearer key, or the name and password of a BASIC login, are missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: No key is set, the call comes from another site, or a guard refuses the view.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such view.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The view has expired, or the submission is a repeat.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The request is over a limit.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "415":
          description: The body is not application/json.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: The service or the application failed. The log has the details.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /api/v1/postback:
    post:
      tags:
        - JSON API
      operationId: postback
      summary: Submit a form
      security:
        - {}
        - apiKey: []
      parameters:
        - name: view
          in: query
          description: The call's view, for a host server that checks it before the body.
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PostbackRequest"
      responses:
        "200":
          description: "Submit a form: the result."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
        "400":
          description: The request, a field, the source, the model, the session or the view state cannot be used.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The bearer key, or the name and password of a BASIC login, are missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: No key is set, the call comes from another site, or a guard refuses the view.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such view.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The view has expired, or the submission is a repeat.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The request is over a limit.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "415":
          description: The body is not application/json.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: The service or the application failed. The log has the details.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /api/v1/login:
    post:
      tags:
        - JSON API
      operationId: login
      summary: Log in
      security:
        - {}
        - apiKey: []
      parameters:
        - name: view
          in: query
          description: The call's view, for a host server that checks it before the body.
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/LoginRequest"
      responses:
        "200":
          description: "Log in: the result."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
        "400":
          description: The request, a field, the source, the model, the session or the view state cannot be used.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The bearer key, or the name and password of a BASIC login, are missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: No key is set, the call comes from another site, or a guard refuses the view.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such view.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The view has expired, or the submission is a repeat.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The request is over a limit.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "415":
          description: The body is not application/json.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: The service or the application failed. The log has the details.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /api/v1/relay:
    post:
      tags:
        - JSON API
      operationId: relay
      summary: Answer a browser's request
      security:
        - apiKey: []
      parameters:
        - name: view
          in: query
          description: The call's view, for a host server that checks it before the body.
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/RelayRequest"
      responses:
        "200":
          description: "Answer a browser's request: the result."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Relayed"
        "400":
          description: The request, a field, the source, the model, the session or the view state cannot be used.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The bearer key, or the name and password of a BASIC login, are missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: No key is set, the call comes from another site, or a guard refuses the view.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such view.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The view has expired, or the submission is a repeat.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The request is over a limit.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "415":
          description: The body is not application/json.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: The service or the application failed. The log has the details.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /api/v1/views:
    get:
      tags:
        - JSON API
      operationId: listViews
      summary: List the views
      security:
        - apiKey: []
      parameters:
        - name: query
          in: query
          description: Which views to list.
          required: false
          schema:
            $ref: "#/components/schemas/ViewsQuery"
          style: form
          explode: true
      responses:
        "200":
          description: "List the views: the result."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Views"
        "400":
          description: The request, a field, the source, the model, the session or the view state cannot be used.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The bearer key, or the name and password of a BASIC login, are missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: No key is set, the call comes from another site, or a guard refuses the view.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such view.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: The service or the application failed. The log has the details.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /api/v1/components:
    get:
      tags:
        - JSON API
      operationId: listComponents
      summary: List the composites' interfaces
      security:
        - apiKey: []
      responses:
        "200":
          description: "List the composites' interfaces: the result."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Components"
        "401":
          description: The bearer key, or the name and password of a BASIC login, are missing or wrong.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: No key is set, the call comes from another site, or a guard refuses the view.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          description: The service or the application failed. The log has the details.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /{path}:
    parameters:
      - name: path
        in: path
        description: A view, with or without its ending, or a static file. It may hold slashes.
        required: true
        schema:
          type: string
    get:
      tags:
        - Pages
      operationId: getPage
      summary: Get a page or a static file
      security: []
      responses:
        "200":
          description: The page or the file.
          content:
            text/html:
              schema:
                type: string
            "*/*":
              schema:
                type: string
        "206":
          description: The part of the file that a Range header asked for.
          content:
            "*/*":
              schema:
                type: string
        "302":
          description: The page redirects.
          headers:
            Location:
              schema:
                type: string
        "304":
          description: The file has not changed.
        "404":
          description: Nothing has this address.
          content:
            text/html:
              schema:
                type: string
        "416":
          description: The range starts after the end of the file.
          headers:
            Content-Range:
              schema:
                type: string
        default:
          description: An error page.
          content:
            text/html:
              schema:
                type: string
    post:
      tags:
        - Pages
      operationId: postForm
      summary: Post a form back, whole or by Ajax
      security: []
      description: It needs the cookies that came with the page. The `javax.faces.` names are accepted too.
      parameters:
        - name: Faces-Request
          in: header
          description: Makes it an Ajax postback.
          required: false
          schema:
            type: string
            enum:
              - partial/ajax
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              $ref: "#/components/schemas/FormPostback"
          multipart/form-data:
            schema:
              $ref: "#/components/schemas/FormPostback"
      responses:
        "200":
          description: The page, also after a failed validation, or a download. For Ajax, a `<partial-response>`.
          content:
            text/html:
              schema:
                type: string
            text/xml:
              schema:
                type: string
            "*/*":
              schema:
                type: string
        "302":
          description: The page redirects.
          headers:
            Location:
              schema:
                type: string
        "400":
          description: The view state was altered, or belongs to another browser.
          content:
            text/html:
              schema:
                type: string
            text/xml:
              schema:
                type: string
        "403":
          description: The form was sent from another site.
          content:
            text/html:
              schema:
                type: string
            text/xml:
              schema:
                type: string
        "405":
          description: The address is that of a file.
          content:
            text/html:
              schema:
                type: string
            text/xml:
              schema:
                type: string
        "409":
          description: The view has expired, or the submission is a repeat.
          content:
            text/html:
              schema:
                type: string
            text/xml:
              schema:
                type: string
        "413":
          description: The request is over a limit.
          content:
            text/html:
              schema:
                type: string
            text/xml:
              schema:
                type: string
        default:
          description: An error page.
          content:
            text/html:
              schema:
                type: string
            text/xml:
              schema:
                type: string
  /jakarta.faces.resource/{name}:
    get:
      tags:
        - Pages
      operationId: getResource
      summary: Get a script, stylesheet or image of a library
      security: []
      description: Also served under `/javax.faces.resource/`. faces.js is in the library `jakarta.faces`.
      parameters:
        - name: name
          in: path
          description: Its name, with or without `.xhtml` after it.
          required: true
          schema:
            type: string
        - name: ln
          in: query
          description: Its library.
          required: false
          schema:
            type: string
      responses:
        "200":
          description: The resource.
          content:
            "*/*":
              schema:
                type: string
        "206":
          description: The part of the file that a Range header asked for.
          content:
            "*/*":
              schema:
                type: string
        "304":
          description: The file has not changed.
        "404":
          description: There is no such resource.
          content:
            text/html:
              schema:
                type: string
        "416":
          description: The range starts after the end of the file.
          headers:
            Content-Range:
              schema:
                type: string
  /openapi.yaml:
    get:
      tags:
        - Operations
      operationId: getOpenApi
      summary: Get this description
      security: []
      responses:
        "200":
          description: This file.
          content:
            application/yaml:
              schema:
                type: string
        4XX:
          description: The request is malformed.
  /healthz:
    servers:
      - url: /
    get:
      tags:
        - Operations
      operationId: getHealth
      summary: Ask whether the process lives
      security: []
      responses:
        "200":
          description: It lives.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Health"
        4XX:
          description: The request is malformed.
  /readyz:
    servers:
      - url: /
    get:
      tags:
        - Operations
      operationId: getReadiness
      summary: Ask whether it can take requests
      security: []
      responses:
        "200":
          description: It is ready.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Health"
        "503":
          description: The store does not take state, or the process is draining.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Health"
        4XX:
          description: The request is malformed.
  /metrics:
    servers:
      - url: /
    get:
      tags:
        - Operations
      operationId: getMetrics
      summary: Get the Prometheus metrics
      security: []
      responses:
        "200":
          description: The metrics.
          content:
            text/plain:
              schema:
                type: string
        4XX:
          description: The request is malformed.
components:
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: One of POSTBACK_API_KEYS.
  schemas:
    RenderRequest:
      type: object
      properties:
        view:
          type: string
          description: A path from the web root, or the `redirect` of a response. It may have a query.
        params:
          type: object
          description: Query parameters.
          additionalProperties:
            type:
              - string
              - number
              - boolean
              - "null"
              - array
            items:
              type:
                - string
                - number
                - boolean
        locale:
          type: string
          description: Stands in for Accept-Language, such as `de-CH`.
          pattern: ^[\w,;=.* -]{1,256}$
        session:
          type:
            - string
            - "null"
          description: Stands in for cookies. Always send the latest. Without it, a new one starts.
        model:
          type: object
          description: The page's variables. It needs a bearer key.
          additionalProperties: {}
        viewState:
          type: string
          description: "In place of `view`: renders that response again, with a changed model."
        messages:
          type: array
          description: Messages of the back end, to show on the page.
          items:
            $ref: "#/components/schemas/NewMessage"
          maxItems: 1000
        outcome:
          type:
            - string
            - "null"
          description: What the performed action returned, to navigate by.
      additionalProperties: false
      oneOf:
        - type: object
          required:
            - view
          properties:
            view:
              type: string
        - type: object
          required:
            - viewState
          properties:
            viewState:
              type: string
      dependentRequired:
        viewState:
          - model
          - session
        messages:
          - model
        outcome:
          - viewState
        params:
          - view
        locale:
          - view
    PostbackRequest:
      type: object
      required:
        - viewState
        - session
        - source
      properties:
        viewState:
          type: string
          description: From the last response.
        session:
          type: string
          description: Stands in for cookies. Always send the latest.
        source:
          type: string
          description: The client id of a command, of a field with f:ajax, or of a form.
        fields:
          type: object
          description: By client id. A field that is left out keeps the value that was shown.
          additionalProperties:
            type:
              - string
              - number
              - boolean
              - "null"
              - array
            items:
              type:
                - string
                - number
                - boolean
        files:
          type: object
          description: For fields of the kind `file`, by client id.
          additionalProperties:
            anyOf:
              - $ref: "#/components/schemas/File"
              - type: array
                items:
                  $ref: "#/components/schemas/File"
        execute:
          type:
            - array
            - string
          description: The client ids or keywords to process, by Ajax.
          items:
            type: string
        render:
          type:
            - array
            - string
          description: The client ids or keywords to return in `updates`.
          items:
            type: string
        event:
          type: string
          description: Chooses among the f:ajax tags of the source.
        params:
          type: object
          description: Further request parameters, such as those of plain HTML inputs.
          additionalProperties:
            type:
              - string
              - number
              - boolean
              - "null"
              - array
            items:
              type:
                - string
                - number
                - boolean
        model:
          type: object
          description: The page's variables. It needs a bearer key.
          additionalProperties: {}
      additionalProperties: false
    LoginRequest:
      type: object
      required:
        - name
        - password
      properties:
        name:
          type: string
        password:
          type: string
        session:
          type:
            - string
            - "null"
          description: Stands in for cookies. Always send the latest. Without it, a new one starts.
      additionalProperties: false
    RelayRequest:
      type: object
      required:
        - url
        - model
      properties:
        url:
          type: string
          description: The path and query that the browser asked for.
        model:
          type: object
          description: The page's variables. It needs a bearer key.
          additionalProperties: {}
        body:
          type:
            - string
            - "null"
          description: The body of a POST, as it came. Without it, the request is a GET.
        encoding:
          type: string
          enum:
            - utf-8
            - base64
          description: That of `body`. A multipart body needs `base64`.
        headers:
          type: object
          description: The browser's headers.
          additionalProperties:
            type: string
        secure:
          type: boolean
          description: The browser came over HTTPS.
        viewState:
          type: string
          description: Renders that response again, with a changed model. `body` is then not used.
        messages:
          type: array
          description: Messages of the back end, to show on the page.
          items:
            $ref: "#/components/schemas/NewMessage"
          maxItems: 1000
        outcome:
          type:
            - string
            - "null"
          description: What the performed action returned, to navigate by.
      additionalProperties: false
      dependentRequired:
        outcome:
          - viewState
    ViewsQuery:
      type: object
      properties:
        path:
          type: string
          description: The folder to list. Defaults to the web root.
          maxLength: 1000
        depth:
          type: integer
          description: How many levels to list. Defaults to all.
          minimum: 1
      additionalProperties: false
    File:
      type: object
      required:
        - name
        - content
      properties:
        name:
          type: string
          minLength: 1
        content:
          type: string
          contentEncoding: base64
          pattern: ^[A-Za-z0-9+/\r\n]*={0,2}\s*$
        type:
          type: string
      additionalProperties: false
    NewMessage:
      type: object
      required:
        - summary
      properties:
        summary:
          type: string
        clientId:
          type:
            - string
            - "null"
        severity:
          type: string
          enum:
            - success
            - info
            - warn
            - error
            - fatal
        detail:
          type: string
      additionalProperties: false
    Page:
      type: object
      required:
        - valid
        - messages
        - viewState
        - view
        - session
        - forms
      properties:
        valid:
          type: boolean
          description: False when conversion, validation or a login failed.
        messages:
          type: array
          items:
            $ref: "#/components/schemas/Message"
        viewState:
          type:
            - string
            - "null"
          description: Stands for this page in the next call. Null when there is nothing to continue.
        view:
          type: string
          description: The view that is shown, or that redirected.
        session:
          type: string
          description: Stands in for cookies. Always send the latest.
        forms:
          type: array
          items:
            $ref: "#/components/schemas/Form"
        html:
          type: string
          description: The whole page. Absent with `updates`, `redirect` or `download`.
        updates:
          type: object
          description: The markup of what `render` named, by client id.
          additionalProperties:
            type: string
        redirect:
          type: string
          description: Where a browser would be sent.
        download:
          type: object
          required:
            - name
            - type
            - content
          properties:
            name:
              type:
                - string
                - "null"
            type:
              type: string
            content:
              type: string
              contentEncoding: base64
        status:
          type: integer
          description: The status that the application gave the page, unless that is 200.
        scripts:
          type: array
          description: The JavaScript that application code gave to `executeScript`.
          items:
            type: string
        callbackParams:
          type: object
          description: What application code gave to `addCallbackParam`.
          additionalProperties: {}
        changes:
          type: array
          description: What application code asked of `partialResponse`, in order.
          items:
            $ref: "#/components/schemas/Change"
        unknownIds:
          type: array
          description: The ids to render that name no component.
          items:
            type: string
        model:
          type: object
          description: The model with what the page has written to it.
          additionalProperties: {}
        actions:
          type: array
          description: For the back end to perform, in this order.
          items:
            $ref: "#/components/schemas/Action"
    Relayed:
      type: object
      required:
        - status
        - headers
        - body
        - encoding
        - valid
        - messages
        - viewState
        - view
        - model
        - actions
      properties:
        status:
          type: integer
          description: For the browser.
        headers:
          type: array
          description: For the browser, as pairs of name and value.
          items:
            type: array
            items:
              type: string
            minItems: 2
            maxItems: 2
        body:
          type: string
          description: "For the browser: HTML, the XML of a partial response, or a download."
        encoding:
          type: string
          enum:
            - utf-8
            - base64
        valid:
          type: boolean
          description: False when conversion, validation or a login failed.
        messages:
          type: array
          items:
            $ref: "#/components/schemas/Message"
        viewState:
          type:
            - string
            - "null"
          description: Stands for this page in the next call. Null when there is nothing to continue.
        view:
          type: string
          description: The view that is shown, or that redirected.
        model:
          type: object
          description: The model with what the page has written to it.
          additionalProperties: {}
        actions:
          type: array
          description: For the back end to perform, in this order.
          items:
            $ref: "#/components/schemas/Action"
        error:
          type: string
          description: The code of the failure, when `body` reports one.
        scripts:
          type: array
          description: The JavaScript that application code gave to `executeScript`.
          items:
            type: string
        callbackParams:
          type: object
          description: What application code gave to `addCallbackParam`.
          additionalProperties: {}
        changes:
          type: array
          description: What application code asked of `partialResponse`, in order.
          items:
            $ref: "#/components/schemas/Change"
        unknownIds:
          type: array
          description: The ids to render that name no component.
          items:
            type: string
    Message:
      type: object
      required:
        - clientId
        - severity
        - summary
        - detail
      properties:
        clientId:
          type:
            - string
            - "null"
        severity:
          type: string
          enum:
            - success
            - info
            - warn
            - error
            - fatal
        summary:
          type: string
        detail:
          type: string
    Change:
      type: object
      required:
        - kind
        - id
      properties:
        kind:
          type: string
          enum:
            - update
            - before
            - after
            - delete
            - attributes
        id:
          type: string
          description: That of an element.
        markup:
          type: string
        attributes:
          type: object
          description: The new values, by name.
          additionalProperties:
            type: string
    Action:
      type: object
      required:
        - name
        - arguments
      properties:
        name:
          type: string
          description: Such as `order.save`.
        arguments:
          type: array
          items: {}
    Form:
      type: object
      required:
        - clientId
        - fields
        - commands
      properties:
        clientId:
          type: string
        fields:
          type: array
          items:
            $ref: "#/components/schemas/Field"
        commands:
          type: array
          items:
            $ref: "#/components/schemas/Command"
    Field:
      type: object
      required:
        - clientId
        - label
        - disabled
        - events
        - kind
        - value
        - required
      properties:
        clientId:
          type: string
        label:
          type: string
        disabled:
          type: boolean
          description: Also true when it is read-only.
        events:
          type: array
          description: The events of its f:ajax tags.
          items:
            type: string
        kind:
          type: string
          enum:
            - text
            - textarea
            - password
            - hidden
            - checkbox
            - selectOne
            - selectMany
            - file
            - custom
        value:
          type:
            - string
            - boolean
            - array
            - "null"
          description: As it is shown. Always null for a password or a file.
          items:
            type: string
        required:
          type: boolean
        options:
          type: array
          items:
            type: object
            required:
              - value
              - label
              - disabled
            properties:
              value:
                type: string
              label:
                type: string
              disabled:
                type: boolean
    Command:
      type: object
      required:
        - clientId
        - label
        - disabled
        - events
        - kind
      properties:
        clientId:
          type: string
        label:
          type: string
        disabled:
          type: boolean
          description: Also true when it is read-only.
        events:
          type: array
          description: The events of its f:ajax tags.
          items:
            type: string
        kind:
          type: string
          enum:
            - button
            - link
            - script
            - element
            - custom
    Views:
      type: object
      required:
        - views
        - folders
      properties:
        views:
          type: array
          items:
            type: object
            required:
              - view
              - compiles
            properties:
              view:
                type: string
              compiles:
                type: boolean
        folders:
          type: array
          description: Those whose views lie deeper than `depth`.
          items:
            type: string
    Components:
      type: object
      required:
        - components
      properties:
        components:
          type: array
          items:
            $ref: "#/components/schemas/Component"
    Component:
      type: object
      required:
        - library
        - name
        - file
        - compiles
        - description
        - attributes
        - facets
        - actionSources
        - valueHolders
        - editableValueHolders
        - clientBehaviors
      properties:
        library:
          type:
            - string
            - "null"
        name:
          type: string
        file:
          type: string
        compiles:
          type: boolean
        description:
          type:
            - string
            - "null"
        attributes:
          type: array
          items:
            type: object
            required:
              - name
              - required
              - description
              - type
              - default
              - method
              - methodSignature
            properties:
              name:
                type: string
              required:
                type: boolean
              description:
                type:
                  - string
                  - "null"
              type:
                type:
                  - string
                  - "null"
              default:
                type:
                  - string
                  - "null"
              method:
                type: boolean
              methodSignature:
                type:
                  - string
                  - "null"
        facets:
          type: array
          items:
            type: object
            required:
              - name
              - required
              - description
            properties:
              name:
                type: string
              required:
                type: boolean
              description:
                type:
                  - string
                  - "null"
        actionSources:
          type: array
          items:
            type: string
        valueHolders:
          type: array
          items:
            type: string
        editableValueHolders:
          type: array
          items:
            type: string
        clientBehaviors:
          type: array
          items:
            type: string
    Problem:
      type: object
      required:
        - type
        - title
        - status
        - detail
        - code
        - requestId
      properties:
        type:
          type: string
          description: "`urn:postback:error:` and the code."
        title:
          type: string
        status:
          type: integer
        detail:
          type: string
        code:
          type: string
          description: Stable, so programs may rely on it.
        requestId:
          type: string
          description: Finds the request in the log.
        session:
          type: string
          description: Present when the cookies have changed all the same, as by a logout.
    Health:
      type: object
      required:
        - status
      properties:
        status:
          type: string
    FormPostback:
      type: object
      required:
        - jakarta.faces.ViewState
      properties:
        jakarta.faces.ViewState:
          type: string
          description: The hidden field of the page.
        faces.query:
          type: string
          description: The hidden field that holds the query of the first GET.
        faces.submission:
          type: string
          description: A fresh key. With Redis, a repeat of it is refused.
        jakarta.faces.source:
          type: string
          description: "Ajax: the client id of the component that sent it."
        jakarta.faces.behavior.event:
          type: string
          description: "Ajax: the event of its f:ajax."
        jakarta.faces.partial.ajax:
          type: string
          enum:
            - "true"
        jakarta.faces.partial.event:
          type: string
          description: "Ajax: the DOM event."
        jakarta.faces.partial.execute:
          type: string
          description: "Ajax: client ids, separated by spaces."
        jakarta.faces.partial.render:
          type: string
          description: "Ajax: client ids, separated by spaces."
        jakarta.faces.partial.resetValues:
          type: string
          enum:
            - "true"
      description: With the form's own id, its fields and the pressed command, each under its client id.
      additionalProperties:
        type: string

openapi: 3.1.0
info:
  title: caac
  version: '1'
  description: Context-aware access decisions. Every route echoes the header `X-Request-ID`.
security: [{ apiKey: [] }, { adminKey: [] }]

paths:
  /access/v1/evaluation:
    post:
      operationId: evaluate
      summary: One AuthZEN decision
      parameters: &switches
        - $ref: '#/components/parameters/reason'
        - $ref: '#/components/parameters/explain'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/EvaluationRequest' } } }
      responses:
        '200':
          description: The decision, which may be a denial
          content: { application/json: { schema: { $ref: '#/components/schemas/Evaluation' } } }
        default: { $ref: '#/components/responses/AuthzenError' }
  /access/v1/evaluations:
    post:
      operationId: evaluateBatch
      summary: A batch of AuthZEN decisions
      parameters: *switches
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: '#/components/schemas/Question'
                - properties:
                    evaluations: { type: array, items: { $ref: '#/components/schemas/Question' } }
                    options: { $ref: '#/components/schemas/Options' }
      responses:
        '200':
          description: The decisions in order, or one decision if there were no `evaluations`
          content:
            application/json:
              schema:
                oneOf:
                  - $ref: '#/components/schemas/Evaluation'
                  - type: object
                    required: [evaluations]
                    properties: { evaluations: { type: array, items: { $ref: '#/components/schemas/Evaluation' } } }
        default: { $ref: '#/components/responses/AuthzenError' }
  /access/v1/search/subject:
    post:
      operationId: searchSubjects
      summary: Who may? The subject needs only its `type`
      requestBody: { $ref: '#/components/requestBodies/Search' }
      responses: &found
        '200': { $ref: '#/components/responses/Results' }
        default: { $ref: '#/components/responses/AuthzenError' }
  /access/v1/search/resource:
    post:
      operationId: searchResources
      summary: On what? The resource needs only its `type`
      requestBody: { $ref: '#/components/requestBodies/Search' }
      responses: *found
  /access/v1/search/action:
    post:
      operationId: searchActions
      summary: Do what? No action is sent
      requestBody: { $ref: '#/components/requestBodies/Search' }
      responses: *found
  /.well-known/authzen-configuration:
    get:
      operationId: metadata
      summary: AuthZEN metadata
      security: []
      responses:
        '200':
          description: The addresses of the decision point and its endpoints
          content: { application/json: { schema: { type: object, additionalProperties: { type: string } } } }

  /decide:
    post:
      operationId: decide
      summary: One decision, in the library's form
      parameters: [{ $ref: '#/components/parameters/explain' }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/AccessRequest' } } }
      responses:
        '200':
          description: The decision, which may be a denial
          content: { application/json: { schema: { $ref: '#/components/schemas/Decision' } } }
        default: { $ref: '#/components/responses/Error' }
  /watch:
    post:
      operationId: watch
      summary: The present decision, and each change
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - $ref: '#/components/schemas/AccessRequest'
                - $ref: '#/components/schemas/EvaluationRequest'
      responses:
        '200':
          description: Events named `decision`, whose data is a Decision. If the stream ends or falls silent, deny.
          headers:
            caac-heartbeat-ms: { description: The time between heartbeats, schema: { type: number } }
          content: { text/event-stream: { schema: { type: string } } }
        default: { $ref: '#/components/responses/Error' }
  /context:
    patch:
      operationId: updateContext
      summary: Change the context, whole or not at all
      security: &admin [{ adminKey: [] }]
      parameters:
        - name: ttlMs
          in: query
          description: The time to live of each value that has none of its own
          schema: { type: number, exclusiveMinimum: 0 }
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              description: Attributes by the name of their individual. `null` clears an attribute or removes an individual.
              additionalProperties: { type: [object, 'null'] }
            example: { Bob: { healthStatus: Critical, heartRate: { value: 140, ttlMs: 30000 } } }
      responses:
        '200':
          description: The change is durable and in force
          content: { application/json: { schema: { type: object, properties: { version: { type: integer } } } } }
        default: { $ref: '#/components/responses/Error' }
  /sparql:
    get:
      operationId: query
      summary: A SPARQL query over the present closure
      security: *admin
      parameters: [{ name: query, in: query, required: true, schema: { type: string } }]
      responses: &answer
        '200':
          description: Solutions for SELECT and ASK, or a graph for CONSTRUCT and DESCRIBE
          content:
            application/sparql-results+json: {}
            application/sparql-results+xml: {}
            text/csv: {}
            text/tab-separated-values: {}
            text/turtle: {}
            application/n-triples: {}
            application/rdf+xml: {}
            application/ld+json: {}
        default: { $ref: '#/components/responses/Error' }
    post:
      operationId: queryByPost
      summary: The same, with the query in the body
      security: *admin
      requestBody:
        required: true
        content:
          application/sparql-query: { schema: { type: string } }
          application/x-www-form-urlencoded:
            schema: { type: object, required: [query], properties: { query: { type: string } } }
      responses: *answer

  /healthz:
    get:
      operationId: health
      summary: Whether decisions are being made. The admin key also gets the details
      security: []
      responses:
        '200': { description: '`status` is `ok`', content: { application/json: {} } }
        '503': { description: Every request is being denied, content: { application/json: {} } }
  /metrics:
    get:
      operationId: metrics
      summary: Prometheus metrics
      security: *admin
      responses:
        '200': { description: The text exposition format, content: { text/plain: {} } }
  /openapi.json:
    get:
      operationId: describe
      summary: This document
      responses:
        '200': { description: OpenAPI 3.1, content: { application/json: {} } }

components:
  securitySchemes:
    apiKey: { type: http, scheme: bearer, description: '`CAAC_API_KEY`' }
    adminKey: { type: http, scheme: bearer, description: '`CAAC_ADMIN_KEY`' }
  parameters:
    reason: { name: reason, in: query, description: Add the reason to `context`, schema: { type: boolean } }
    explain: { name: explain, in: query, description: Add the evidence. Needs the admin key, schema: { type: boolean } }
  requestBodies:
    Search:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [subject, resource]
            properties:
              subject: { $ref: '#/components/schemas/SoughtEntity' }
              action: { $ref: '#/components/schemas/Action' }
              resource: { $ref: '#/components/schemas/SoughtEntity' }
              context: { $ref: '#/components/schemas/Environment' }
              page: { type: object, properties: { token: { type: string }, limit: { type: integer, minimum: 0 } } }
  responses:
    Results:
      description: What is granted, in order of name
      content:
        application/json:
          schema:
            type: object
            required: [results]
            properties:
              page:
                type: object
                properties: { next_token: { type: string }, count: { type: integer }, total: { type: integer } }
              context: { type: object, properties: { reason: { $ref: '#/components/schemas/Reason' } } }
              results:
                type: array
                items: { oneOf: [{ $ref: '#/components/schemas/Entity' }, { $ref: '#/components/schemas/Action' }] }
    AuthzenError:
      description: The cause of a refusal or a failure
      content: { application/json: { schema: { type: string } } }
    Error:
      description: The cause of a refusal or a failure
      content:
        application/json:
          schema:
            type: object
            required: [error]
            properties:
              error: { type: string }
              problems:
                type: array
                items: { type: object, properties: { message: { type: string }, hint: { type: string } } }
  schemas:
    SoughtEntity:
      type: object
      required: [type]
      properties: { type: { type: string }, id: { type: string }, properties: { type: object } }
    Entity:
      allOf: [{ $ref: '#/components/schemas/SoughtEntity' }, { required: [id] }]
    Action:
      type: object
      required: [name]
      properties: { name: { type: string }, properties: { type: object } }
    Environment:
      type: object
      properties: { time: { type: string, description: ISO 8601 with a zone. The seconds may be left out } }
      additionalProperties: true
    Question:
      type: object
      properties:
        subject: { $ref: '#/components/schemas/Entity' }
        action: { $ref: '#/components/schemas/Action' }
        resource: { $ref: '#/components/schemas/Entity' }
        context: { $ref: '#/components/schemas/Environment' }
    Options:
      type: object
      properties:
        evaluations_semantic: { enum: [execute_all, deny_on_first_deny, permit_on_first_permit] }
        reason: { type: boolean }
        explain: { type: boolean }
    EvaluationRequest:
      allOf:
        - $ref: '#/components/schemas/Question'
        - required: [subject, action, resource]
          properties: { options: { $ref: '#/components/schemas/Options' } }
    Evaluation:
      type: object
      required: [decision]
      properties: { decision: { type: boolean }, context: { type: object } }
    AccessRequest:
      type: object
      required: [user, action, resource]
      additionalProperties: false
      properties:
        user: { type: string }
        action: { type: string }
        resource: { type: string }
        owner: { type: string }
        resourceType: { type: string }
        userType: { type: string }
        at: { type: [string, number], description: 'ISO 8601 with a zone, or milliseconds since 1970' }
        context:
          type: object
          description: Attributes of `User`, `Owner`, `Resource`, `Action` and `Env`, for this decision only
          additionalProperties: { type: object }
    Decision:
      type: object
      required: [granted, reason]
      properties:
        granted: { type: boolean }
        reason: { $ref: '#/components/schemas/Reason' }
        policy: { type: string, description: Only for the admin key }
        detail: { type: string, description: Only for the admin key }
    Reason:
      enum:
        - granted
        - denied-by-policy
        - no-grant
        - invalid-request
        - unknown-name
        - ambiguous-name
        - invalid-context
        - inconsistent-context
        - owner-mismatch
        - type-mismatch
        - unsupported-operation
        - evaluation-error
        - unavailable

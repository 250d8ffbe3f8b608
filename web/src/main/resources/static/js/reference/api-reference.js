// Draws the OpenAPI document with Swagger UI.

/** @type {(options: Record<string, unknown>) => unknown} */
const swaggerUi = Reflect.get(window, 'SwaggerUIBundle');

swaggerUi({
  url: '/api/openapi',
  dom_id: '#api-reference',
  defaultModelsExpandDepth: -1,
  syntaxHighlight: false,
  tagsSorter: 'alpha',
  operationsSorter: 'alpha',
});

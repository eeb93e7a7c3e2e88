import type { FastifyInstance } from 'fastify';

export function addInspector(app: FastifyInstance): void {
  // The page holds no data, and asks for the token itself.
  app.get('/', { config: { isPublic: true } }, async (_request, reply) => {
    const { html, contentSecurityPolicy } = await import('@sidematch/inspector/page');
    return reply
      .type('text/html; charset=utf-8')
      .header('Content-Security-Policy', contentSecurityPolicy)
      .send(html);
  });
}

import type { FastifyInstance } from 'fastify';

export function addInspector(_app: FastifyInstance): void {}

import type { FastifyInstance } from 'fastify';
import type { AdminContext } from '../context.js';

export function addHoverflyRoutes(_app: FastifyInstance, _context: AdminContext): void {}

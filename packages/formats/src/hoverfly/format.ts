import type { Format } from '../format.js';

export const hoverfly: Format = {
  name: 'hoverfly',
  syntax: 'data',
  detect: () => 0,
  translate: () => Promise.reject(new Error('Hoverfly simulations cannot be read yet')),
};

/** The whole inspector, with its script and style inside. */
export const html: string;
/** Lets that script and style run, and nothing else. */
export const contentSecurityPolicy: string;

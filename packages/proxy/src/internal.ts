// What sidematch's own packages share. None of it is public, and any release may change it.
export { BodyReader } from './http1/body-reader.js';
export { serialiseFields } from './http1/fields.js';
export { HeadReader } from './http1/head-reader.js';
export { Http1ReplyHead } from './http1/heads.js';
